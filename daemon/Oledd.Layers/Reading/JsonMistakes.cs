using System.Text;
using System.Text.Json;

namespace Oledd.Layers.Reading;

/// <summary>Puts the JSON parser's complaints, which are written for programmers, in a user's words.</summary>
internal static class JsonMistakes
{
    public static string Explain(JsonException failure, ReadOnlySpan<byte> utf8)
    {
        if (utf8.Trim(" \t\n"u8).IsEmpty)
        {
            return "the file is empty";
        }

        for (long line = 0; line < failure.LineNumber; line++)
        {
            utf8 = utf8[(utf8.IndexOf((byte)'\n') + 1)..];
        }

        int column = (int)Math.Min(failure.BytePositionInLine ?? 0, utf8.Length);
        string rest = Encoding.UTF8.GetString(utf8[column..]);
        string near = SafeText.Quote(rest.Split('\n', 2)[0]);
        return "not valid JSON: " + rest switch
        {
            "" => "the file ends too soon; is a bracket or a quote missing?",
            ['\n', ..] => "the line ends too soon; is a quote missing?",
            ['\'' or '‘' or '’' or '“' or '”', ..] => $"use straight double quotes at {near}",
            ['#' or ';', ..] => $"unexpected {near}; comments start with //",
            ['"' or '{' or '[', ..] => $"unexpected {near}; is a comma or a colon missing before it?",
            _ => $"unexpected {near}",
        };
    }
}
