using System.Text.RegularExpressions;

namespace Oledd.Testing;

/// <summary>Runs the commands that a release ran. Each follows a "$ " in its sample, above what it printed.</summary>
public static partial class Transcript
{
    /// <summary>What each command printed then, and what today's program prints.</summary>
    public static IEnumerable<(string Command, string Released, string Current)> Replay(string sample, string program)
    {
        foreach (string entry in ("\n" + File.ReadAllText(Releases.PathTo(sample))).Split("\n$ ").Skip(1))
        {
            string[] parts = entry.TrimEnd('\n').Split('\n', 2);
            (int status, string output) =
                ChildProcess.Run(["env", "--chdir", Releases.FolderOf(sample), program, .. parts[0].Split(' ')[1..]]);
            yield return status == 0
                ? (parts[0], parts[1], output)
                : throw new InvalidOperationException($"'{parts[0]}' exited with {status}: {output}");
        }
    }

    /// <summary>The arguments, flags and choices in a transcript of --help that today's program lacks.</summary>
    public static IEnumerable<string> LostFlags(string sample, string program) => Replay(sample, program).SelectMany(
        run => FlagsIn(run.Released).Except(FlagsIn(run.Current)).Select(flag => $"{run.Command}: {flag}"));

    private static IEnumerable<string> FlagsIn(string help)
    {
        int arguments = 0;
        foreach (Match row in HelpRow().Matches(help))
        {
            string value = row.Groups["value"].Value;
            string[] choices = value.Contains('|') ? value.Split('|') : [];
            string[] names = row.Groups["names"] is { Success: true } flags
                ? flags.Value.Split(", ")
                : [$"argument {++arguments}"];
            foreach (string name in names)
            {
                yield return value == "" ? name : $"{name} with a value";
                foreach (string choice in choices)
                {
                    yield return $"{name} {choice}";
                }
            }
        }
    }

    // Such as "  -c, --config <FILE>", "  --wait" or "  <TEXT>".
    [GeneratedRegex(@"^  (?=[-<])(?<names>-[^\s,]+(, -[^\s,]+)*)? ?(<(?<value>[^>]+)>)?", RegexOptions.Multiline)]
    private static partial Regex HelpRow();
}
