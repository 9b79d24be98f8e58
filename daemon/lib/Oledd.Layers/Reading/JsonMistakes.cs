using System.Text;
using System.Text.Json;

namespace Oledd.Layers.Reading;

/// <summary>Puts the JSON parser's complaints, which are written for programmers, in a user's words.</summary>
internal static class JsonMistakes
{
    public const string WrongEncoding = "the text here is in an unknown encoding; save the file as UTF-8";

    /// <summary>Where in valid JSON the first string starts that could not be decoded. Comments do no harm.</summary>
    public static int? FindUndecodable(ReadOnlySpan<byte> utf8)
    {
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(utf8, options);
        while (reader.Read())
        {
            if (reader.ValueSpan.IndexOf("\uFFFD"u8) >= 0)
            {
                return (int)reader.TokenStartIndex;
            }
        }

        return null;
    }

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

        if (utf8.IndexOf("\uFFFD"u8) is >= 0 and int undecodable && !utf8[..undecodable].Contains((byte)'\n'))
        {
            return WrongEncoding;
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
