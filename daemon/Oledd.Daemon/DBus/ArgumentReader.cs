using System.Buffers;
using System.Text.Json;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>
/// Rewrites a call's arguments as the JSON parameters of an operation, so that both APIs pass the very same checks.
/// It reads straight from the message: a tree of variants would take many times the message's size.
/// </summary>
internal ref struct ArgumentReader(Reader body, Utf8JsonWriter json)
{
    private Reader _body = body;
    private string _field = "";

    /// <exception cref="RefusalException"/>
    public static ReadOnlyMemory<byte> ToJson(Reader body, string signature, BusMethod method, string? panel)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            if (panel is not null)
            {
                json.WriteString("panel", panel);
            }

            new ArgumentReader(body, json).CopyArguments(method, signature);
            json.WriteEndObject();
        }

        return bytes.WrittenMemory;
    }

    private void CopyArguments(BusMethod method, string signature)
    {
        foreach (Field field in method.Arguments.Select(argument => argument.Field))
        {
            _field = field.Name;
            if (field == BusArgument.OtherFields)
            {
                if (signature is [.., char valueType, '}'])
                {
                    CopyEntries(valueType.ToString());
                }
            }
            else if (field == BusArgument.TextItem)
            {
                CopyTextItem();
            }
            else if (field == LayerMethods.Changes)
            {
                CopyChanges();
            }
            else if (field == ValueMethods.Changes)
            {
                CopyValues();
            }
            else
            {
                json.WritePropertyName(field.Name);
                Copy(field.BusType, emptyIsNull: field.BusType == "s");
            }
        }
    }

    private void CopyTextItem()
    {
        json.WriteStartArray("items");
        json.WriteStartObject();
        json.WriteString("type", "text");
        json.WriteString("text", _body.ReadStringAsSpan());
        json.WriteEndObject();
        json.WriteEndArray();
    }

    private void CopyChanges()
    {
        json.WriteStartArray("changes");
        ArrayEnd end = _body.ReadArrayStart(DBusType.Struct);
        while (_body.HasNext(end))
        {
            json.WriteStartObject();
            json.WriteString("method", _body.ReadStringAsSpan());
            json.WriteStartObject("params");
            CopyEntries(valueType: "v");
            json.WriteEndObject();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void CopyValues()
    {
        json.WriteStartArray("values");
        ArrayEnd end = _body.ReadDictionaryStart();
        while (_body.HasNext(end))
        {
            json.WriteStartObject();
            json.WriteString("name", _body.ReadStringAsSpan());
            json.WritePropertyName("value");
            Copy("v", emptyIsNull: false);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void CopyEntries(string valueType)
    {
        ArrayEnd end = _body.ReadDictionaryStart();
        while (_body.HasNext(end))
        {
            _field = _body.ReadString();
            json.WritePropertyName(_field);

            // D-Bus has no null, so an empty string resets a field, unless it is text to show.
            Copy(valueType, emptyIsNull: _field is not ("text" or "template"));
        }
    }

    private void Copy(string type, bool emptyIsNull)
    {
        if (json.CurrentDepth > MessageLimits.Nesting)
        {
            throw MessageLimits.TooDeep();
        }

        // Base64 and escapes make JSON longer than the message, but never without bound.
        if (json.BytesCommitted + json.BytesPending > 2 * MessageLimits.Bytes)
        {
            throw MessageLimits.TooLarge();
        }

        switch (type)
        {
            case "v":
                Copy(_body.ReadSignature().ToString(), emptyIsNull);
                break;
            case "s":
                string text = _body.ReadString();
                json.WriteStringValue(emptyIsNull && text.Length == 0 ? null : text);
                break;
            case "b":
                json.WriteBooleanValue(_body.ReadBool());
                break;
            case "ay":
                json.WriteBase64StringValue(_body.ReadArrayOfByte());
                break;
            case ['a', '{', 's', .. string valueType, '}']:
                json.WriteStartObject();
                CopyEntries(valueType);
                json.WriteEndObject();
                break;
            case ['a', not ('{' or '('), ..]:
                CopyList(type[1..]);
                break;
            default:
                double number = ReadNumber(type);
                json.WriteNumberValue(double.IsFinite(number) ? number : throw Unusable("a number that is not finite"));
                break;
        }
    }

    private void CopyList(string entryType)
    {
        json.WriteStartArray();
        ArrayEnd end = _body.ReadArrayStart((DBusType)entryType[0]);
        while (_body.HasNext(end))
        {
            Copy(entryType, emptyIsNull: false);
        }

        json.WriteEndArray();
    }

    private double ReadNumber(string type) => type switch
    {
        "y" => _body.ReadByte(),
        "n" => _body.ReadInt16(),
        "q" => _body.ReadUInt16(),
        "i" => _body.ReadInt32(),
        "u" => _body.ReadUInt32(),
        "x" => _body.ReadInt64(),
        "t" => _body.ReadUInt64(),
        "d" => _body.ReadDouble(),
        _ => throw Unusable($"of the D-Bus type {SafeText.Quote(type)}"),
    };

    private readonly RefusalException Unusable(string what) =>
        new(ErrorCode.InvalidParams, $"the field {SafeText.Quote(_field)} cannot be {what}");
}
