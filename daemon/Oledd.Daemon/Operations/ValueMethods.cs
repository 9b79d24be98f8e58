using System.Text.Json;
using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Oledd.Values;

namespace Oledd.Daemon.Operations;

internal static class ValueMethods
{
    private static readonly Field<string> Name = Field.OfRequiredName("name");
    private static readonly Field<PublishedValue> Value = new("value", "v", ClientValues.Read) { IsRequired = true };
    private static readonly Field<string?> NameAndArgument = Field.OfText("name", 1024) with { IsRequired = true };
    private static readonly Field<TimeSpan?> Ttl = Field.OfDuration("ttl");
    private static readonly Field<bool?> Transient = Field.OfFlag("transient");
    private static readonly Field<HashSet<string>> Under = new("under", "as", ReadKeys);

    public static readonly Field<IReadOnlyList<Fields>> Changes =
        new("values", "a{sv}", fields => fields.Objects("values", PublishedValue.MostChanges) ?? []);

    public static readonly Method[] All =
    [
        new("value.set", [Name, Value, Ttl, Transient], Set)
        {
            Help = "Publishes a number, a string or a list of numbers for templates, bars and graphs, on all panels.",
            OnBus = [new("SetValue", Name, Value, BusArgument.Options)],
        },
        new("value.replace", [Under, Changes, Ttl, Transient], Replace)
        {
            Help = "Publishes several `values` in one step, and withdraws your others `under` the given names.",
            OnBus = [new("ReplaceValues", Under, Changes, BusArgument.Options)],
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
        new("value.get", [NameAndArgument], Get)
        {
            Help = "Reads one value, such as `disk(/home)`. Returns its `text`, or the `reason` why it has none.",
            OnBus = [new("GetValue", NameAndArgument) { Returns = BusResult.Whole("reading") }],
        },
        new("value.readings", [], ReadAll)
        {
            Help = "Returns the `readings` of all values, also for each disk, interface and sensor.",
            OnBus =
            [
                new("ListReadings") { Returns = BusResult.Part<ReadingList>("readings", "aa{sv}", r => r.Readings) },
            ],
        },
    ];

    private static object Set(Request request)
    {
        string name = NameToPublish(request.Fields, request);
        PublishedValue value = request.Get(Value) with { Expires = Expiry(request) };
        return Publish(request, [], [(name, value)]);
    }

    private static object Replace(Request request)
    {
        TimeSpan expires = Expiry(request);
        Dictionary<string, PublishedValue?> changes = [];
        foreach (Fields entry in request.Get(Changes))
        {
            (string name, PublishedValue? value) = ReadChange(entry, request);
            if (!changes.TryAdd(name, value is null ? null : value with { Expires = expires }))
            {
                throw entry.Error(Name.Name, $"'{name}' is given twice");
            }
        }

        return Publish(request, request.Get(Under), [.. changes.Select(change => (change.Key, change.Value))]);
    }

    /// <summary>A refusal names the entry, so that a client can try again without it.</summary>
    private static (string, PublishedValue?) ReadChange(Fields entry, Request request)
    {
        try
        {
            string name = NameToPublish(entry, request);
            if (!entry.Has(Value.Name))
            {
                throw entry.Missing(Value.Name);
            }

            PublishedValue? value = entry.Raw(Value.Name) is null ? null : Value.Read(entry);
            entry.RejectUnknown();
            uint owner = request.Displays.Values.OwnerOf(name) ?? request.Caller.User;
            request.Caller.RequireOwnership(owner, "value", name);
            return (name, value);
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException(refusal.Code, refusal.Message, entry.Path);
        }
    }

    private static HashSet<string> ReadKeys(Fields fields)
    {
        if (fields.Raw("under") is not { } list
            || (list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == 0))
        {
            return [];
        }

        IReadOnlyList<string> keys = fields.Texts("under", PublishedValue.MostChanges, ValueName.LongestName);
        return keys.All(ValueName.IsValid) ? [.. keys] : throw fields.Error("under", ValueName.Rule);
    }

    private static string NameToPublish(Fields fields, Request request)
    {
        string name = Name.Read(fields) ?? throw fields.Missing(Name.Name);
        if (LiveValues.ProblemWithName(name) is { } problem)
        {
            throw fields.Error(Name.Name, problem);
        }

        if (LiveValues.IsForRoot(name))
        {
            request.RequireAdministrator($"override '{name}'");
        }

        return name;
    }

    private static TimeSpan Expiry(Request request) => request.Time.Now().Plus(request.Get(Ttl) ?? Moment.Never);

    private static object Publish(Request request, HashSet<string> under, (string, PublishedValue?)[] changes)
    {
        long version = request.Scene.Version;
        request.Displays.Values.Replace(under, changes, request.Caller, request.Get(Transient) ?? false);
        return request.Waits && request.Scene.Version == version ? AtTheFrameRate(request) : Request.Done;
    }

    /// <summary>A client that paces itself by waiting would spin for as long as its value is out of sight.</summary>
    private static Deferred AtTheFrameRate(Request request)
    {
        TimeSpan now = request.Time.Now();
        TimeSpan slot = Moment.Latest(now, request.Caller.PacedUntil);
        request.Caller.PacedUntil = slot + request.Scene.Settings.FramePeriod;
        Deferred shown = request.OnceShown(Request.Done);
        return shown with { Ready = Task.WhenAll(shown.Ready, Task.Delay(slot - now, request.Time)) };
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
            Value = entry.Value.Read().Show() ?? "",
            Numbers = entry.Value.Numbers,
            Ttl = request.SecondsUntil(entry.Value.Expires),
            Transient = entry.IsTransient,
            Owner = entry.Value.Owner,
        });
        return new ValueList { Values = [.. values] };
    }

    private static Deferred Get(Request request)
    {
        ClientValues values = request.Displays.Values;
        try
        {
            var name = ValueName.Parse(request.Get(NameAndArgument)!);
            string[] known = [.. LiveValues.BuiltInNames.Union(values.List().Select(entry => entry.Name))];
            Task<Value> answer = known.Contains(name.Name)
                ? values.Live.AskAsync(name, request.Caller.User)
                : throw RefusalException.NotFound("name", "value", name.Name, known);
            return new Deferred(answer, () => Describe(name, answer.Result));
        }
        catch (FormatException mistake)
        {
            throw request.Fields.Error(NameAndArgument.Name, mistake.Message);
        }
    }

    private static Deferred ReadAll(Request request)
    {
        Task<IEnumerable<(ValueName Name, Value Value)>> answers = request.Displays.Values.AskAllAsync();
        return new Deferred(answers, () => ListReadings(answers.Result, request.Displays.Values));
    }

    private static ReadingList ListReadings(IEnumerable<(ValueName Name, Value Value)> answers, ClientValues values)
    {
        IEnumerable<ValueReading> builtIn = answers.Select(entry => Describe(entry.Name, entry.Value));
        IEnumerable<ValueReading> published =
            values.List().Select(entry => Describe(new ValueName(entry.Name), entry.Value.Read()));
        return new ReadingList { Readings = [.. builtIn.Concat(published).DistinctBy(reading => reading.Name)] };
    }

    private static ValueReading Describe(ValueName name, Value value) => new()
    {
        Name = name.ToString(),
        Text = value.Show(),
        Number = value.Number,
        Numbers = value.Numbers,
        Entries = value.Entries,
        Reason = value.Reason,
    };
}
