using System.Globalization;
using System.Text.Json;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Layers.Values;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class ValueOperations
{
    public static void Set(Request request)
    {
        Fields fields = request.Fields;
        string name = fields.Name("name") ?? throw fields.Missing("name");
        if (LiveValues.ProblemWithName(name) is { } problem)
        {
            throw fields.Error("name", problem);
        }

        TimeSpan expires = request.Time.Now().Plus(fields.Duration("ttl") ?? Moment.Never);
        var value = new PublishedValue(ReadValue(fields), expires);
        fields.RejectUnknown();
        request.Displays.Values.Set(name, value, request.Caller);
    }

    public static void Remove(Request request)
    {
        string name = request.Fields.Name("name") ?? throw request.Fields.Missing("name");
        request.Fields.RejectUnknown();
        request.Displays.Values.Remove(name, request.Caller);
    }

    public static ValueList List(Request request)
    {
        request.Fields.RejectUnknown();
        IEnumerable<ValueInfo> values = request.Displays.Values.List().Select(entry => new ValueInfo
        {
            Name = entry.Name,
            Value = entry.Value.Text,
            Ttl = request.SecondsUntil(entry.Value.Expires),
            Owner = entry.Owner,
        });
        return new ValueList { Values = [.. values] };
    }

    private static string ReadValue(Fields fields) => fields.Raw("value")?.ValueKind switch
    {
        null => throw fields.Missing("value"),
        JsonValueKind.String => fields.Text("value", Quota.ValueLength)!,
        JsonValueKind.Number => fields.Number("value")!.Value.ToString(CultureInfo.InvariantCulture),
        _ => throw fields.Mistyped("value", "a number or a string"),
    };
}
