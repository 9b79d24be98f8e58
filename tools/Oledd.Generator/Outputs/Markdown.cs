namespace Oledd.Generator.Outputs;

internal static class Markdown
{
    public static string Code(string text) => $"`{text}`";

    public static string Codes(IEnumerable<string> words) => Text.Commas(words.Select(Code));

    /// <summary>Has a blank line before it, so that it may follow anything.</summary>
    public static string Paragraph(string text) => $"\n{text}\n";

    /// <summary>A column with nothing in it is left out.</summary>
    public static string Table(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] body = [.. rows];
        int[] columns = [.. Enumerable.Range(0, headings.Length).Where(column => body.Any(row => row[column] != ""))];
        string rule = $"|{string.Concat(columns.Select(_ => "---|"))}";
        return Paragraph(Text.Lines([Row(headings), rule, .. body.Select(Row)]));

        string Row(string[] cells) =>
            $"| {string.Join(" | ", columns.Select(column => cells[column].Replace("|", "\\|")))} |";
    }
}
