using System.Globalization;
using System.Text.Json;
using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Layers.Values;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class ValueMethods
{
    private static readonly Field<string> Name = Field.OfRequiredName("name");
    private static readonly Field<string> Value = new("value", "v", ReadValue) { IsRequired = true };
    private static readonly Field<TimeSpan?> Ttl = Field.OfDuration("ttl");

    public static readonly Method[] All =
    [
        new("value.set", [Name, Value, Ttl], Set)
        {
            Help = "Publishes a number or a string for templates, bars and graphs, on all panels.",
            OnBus = [new("SetValue", Name, Value, BusArgument.Options)],
        },
        new("value.remove", [Name], Remove)
        {
            Help = "Withdraws a published value.",
            OnBus = [new("RemoveValue", Name)],
        },
        new("value.list", [], List)
        {
            Help = "Returns the `values` that clients have published.",
            OnBus = [new("ListValues") { Returns = BusResult.Part<ValueList>("values", "aa{sv}", all => all.Values) }],
        },
    ];

    private static ChangeResult Set(Request request)
    {
        string name = request.Get(Name);
        if (LiveValues.ProblemWithName(name) is { } problem)
        {
            throw request.Fields.Error(Name.Name, problem);
        }

        TimeSpan expires = request.Time.Now().Plus(request.Get(Ttl) ?? Moment.Never);
        request.Displays.Values.Set(name, new PublishedValue(request.Get(Value), expires), request.Caller);
        return Request.Done;
    }

    private static ChangeResult Remove(Request request)
    {
        request.Displays.Values.Remove(request.Get(Name), request.Caller);
        return Request.Done;
    }

    private static ValueList List(Request request)
    {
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
        JsonValueKind.String => fields.Text("value", Quota.ValueLength)!,
        JsonValueKind.Number => fields.Number("value")!.Value.ToString(CultureInfo.InvariantCulture),
        _ => throw fields.Mistyped("value", "a number or a string"),
    };
}
