using System.Globalization;
using System.Text;

namespace Oledd.Control.Terminal;

/// <summary>Aligned columns. Cells may hold other clients' text, so every one is escaped.</summary>
internal static class Table
{
    public static string Of(IEnumerable<string?[]> rows)
    {
        string[][] cells = [.. rows.Select(row => Array.ConvertAll(row, cell => SafeText.Escape(cell ?? "-")))];
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        var table = new StringBuilder();
        foreach (string[] row in cells)
        {
            table.AppendLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }

        return table.ToString();
    }

    public static string? Seconds(double? seconds) => seconds?.ToString("0.#s", CultureInfo.InvariantCulture);

    /// <summary>The words that apply, with commas between them.</summary>
    public static string List(params string?[] words) => string.Join(", ", words.OfType<string>());
}
