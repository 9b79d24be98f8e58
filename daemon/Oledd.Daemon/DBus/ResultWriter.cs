using System.Text.Json.Serialization.Metadata;
using Oledd.Daemon.Scenes;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>
/// Writes the protocol's results in native D-Bus types, under the names that they have on the socket.
/// It walks the generated JSON metadata, so a new field appears on both APIs at once.
/// </summary>
internal static class ResultWriter
{
    public static void Reply(MethodContext call, object? value)
    {
        MessageWriter writer = call.CreateReplyWriter(value is null ? null : SignatureOf(value));
        try
        {
            if (value is not null)
            {
                Write(ref writer, value);
            }

            call.Reply(writer.CreateMessage());
        }
        finally
        {
            writer.Dispose();
        }
    }

    public static void Refuse(this MethodContext call, RefusalException refusal) =>
        call.ReplyError(BusNames.ErrorPrefix + refusal.Code, Sendable(refusal.Message));

    public static string SignatureOf(object value) => value switch
    {
        bool => "b",
        int => "i",
        long => "x",
        double => "d",
        string => "s",
        byte[] => "ay",
        Variant => "v",
        IEnumerable<double> => "ad",
        IEnumerable<string> => "as",
        IEnumerable<object> => "aa{sv}",
        _ => "a{sv}",
    };

    public static void Write(ref MessageWriter writer, object value)
    {
        switch (value)
        {
            case bool flag:
                writer.WriteBool(flag);
                break;
            case int number:
                writer.WriteInt32(number);
                break;
            case long number:
                writer.WriteInt64(number);
                break;
            case double number:
                writer.WriteDouble(number);
                break;
            case string text:
                writer.WriteString(Sendable(text));
                break;
            case byte[] bytes:
                writer.WriteArray(bytes);
                break;
            case IEnumerable<double> numbers:
                writer.WriteArray(numbers.ToArray());
                break;
            case Variant variant:
                writer.WriteSignature(SignatureOf(variant.Value));
                Write(ref writer, variant.Value);
                break;
            case IEnumerable<object> list:
                WriteList(ref writer, list);
                break;
            default:
                WriteDictionary(ref writer, value as IEnumerable<KeyValuePair<string, object?>> ?? EntriesOf(value));
                break;
        }
    }

    // A bus drops the connection of whoever sends it a NUL, and socket clients can put one in a text.
    private static string Sendable(string text) => text.Replace('\0', '\uFFFD');

    private static void WriteList(ref MessageWriter writer, IEnumerable<object> list)
    {
        ArrayStart start = writer.WriteArrayStart(list is IEnumerable<string> ? DBusType.String : DBusType.Array);
        foreach (object entry in list)
        {
            Write(ref writer, entry);
        }

        writer.WriteArrayEnd(start);
    }

    private static void WriteDictionary(ref MessageWriter writer, IEnumerable<KeyValuePair<string, object?>> entries)
    {
        ArrayStart start = writer.WriteDictionaryStart();
        foreach ((string name, object? value) in entries)
        {
            if (value is not null)
            {
                writer.WriteDictionaryEntryStart();
                writer.WriteString(name);
                Write(ref writer, new Variant(value));
            }
        }

        writer.WriteDictionaryEnd(start);
    }

    private static IEnumerable<KeyValuePair<string, object?>> EntriesOf(object result) =>
        FieldsOf(result).Select(field => KeyValuePair.Create(field.Name, field.Get!(result)));

    private static IList<JsonPropertyInfo> FieldsOf(object result) =>
        ProtocolJson.Default.GetTypeInfo(result.GetType())!.Properties;

    /// <summary>A value to be sent inside a variant.</summary>
    public sealed record Variant(object Value);
}
