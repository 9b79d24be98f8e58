using System.Globalization;

namespace Oledd.Daemon.Setup;

/// <summary>
/// Asks at a terminal, a line at a time. Every question throws <see cref="OperationCanceledException"/> on an
/// interruption, at the end of input, and on "q".
/// </summary>
internal sealed class Dialog(TextReader input, TextWriter output, CancellationToken interruption)
{
    /// <summary>Escapes the text, which may quote a file, a driver or another program.</summary>
    public void Say(string text = "") => Write(string.Join('\n', text.Split('\n').Select(SafeText.Escape)) + "\n");

    /// <summary>Shows a numbered list, and returns the value of the entry that is picked.</summary>
    /// <param name="hasDefault">Whether Enter picks the first. A question about the glass needs a look instead.</param>
    public T Choose<T>(string question, IReadOnlyList<(string Label, T Value)> entries, bool hasDefault = true)
    {
        Say($"\n{question}");
        for (int index = 0; index < entries.Count; index++)
        {
            Say($"{index + 1,3}) {entries[index].Label}");
        }

        return entries[AskNumber(entries.Count, hasDefault) - 1].Value;
    }

    public int AskNumber(int highest, bool hasDefault)
    {
        while (true)
        {
            string answer = Ask($"Type 1 to {highest}", hasDefault ? "1" : "");
            if (int.TryParse(answer, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= highest)
            {
                return number;
            }

            Say("That is none of the numbers. Type q to leave without a change.");
        }
    }

    public bool Confirm(string question)
    {
        while (true)
        {
            switch (Ask($"{question} (yes or no)", "yes").ToLowerInvariant())
            {
                case "y" or "yes":
                    return true;
                case "n" or "no":
                    return false;
            }
        }
    }

    /// <param name="usual">The answer that Enter gives.</param>
    public string Ask(string question, string usual = "")
    {
        interruption.ThrowIfCancellationRequested();
        Write(SafeText.Escape(usual.Length > 0 ? $"{question} [{usual}]: " : $"{question}: "));

        // A read from a terminal can't be cancelled, so it is left behind on a thread of the pool.
        string? answer = Task.Run(ReadLine, interruption).WaitAsync(interruption).GetAwaiter().GetResult()?.Trim();
        return answer switch
        {
            null or "q" or "Q" or "quit" => throw new OperationCanceledException(),
            "" => usual,
            _ => answer,
        };
    }

    private string? ReadLine()
    {
        try
        {
            return input.ReadLine();
        }
        catch (IOException)
        {
            return null;
        }
    }

    private void Write(string text)
    {
        try
        {
            output.Write(text);
            output.Flush();
        }
        catch (IOException)
        {
            // The terminal has hung up. The panel and the service must still be put back.
        }
    }
}
