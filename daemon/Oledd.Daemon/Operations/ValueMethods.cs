using Oledd.Daemon.Scenes;
using Oledd.Values;

namespace Oledd.Daemon.Operations;

internal static class ValueMethods
{
    private static readonly Field<string> Name = Field.OfRequiredName("name");
    private static readonly Field<PublishedValue> Value = new("value", "v", ClientValues.Read) { IsRequired = true };
    private static readonly Field<string?> NameAndArgument = Field.OfText("name", 1024) with { IsRequired = true };
    private static readonly Field<TimeSpan?> Ttl = Field.OfDuration("ttl");
    private static readonly Field<bool?> Transient = Field.OfFlag("transient");

    public static readonly Method[] All =
    [
        new("value.set", [Name, Value, Ttl, Transient], Set)
        {
            Help = "Publishes a number, a string or a list of numbers for templates, bars and graphs, on all panels.",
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
        string name = request.Get(Name);
        if (LiveValues.ProblemWithName(name) is { } problem)
        {
            throw request.Fields.Error(Name.Name, problem);
        }

        if (LiveValues.IsForRoot(name))
        {
            request.RequireAdministrator($"override '{name}'");
        }

        TimeSpan expires = request.Time.Now().Plus(request.Get(Ttl) ?? Moment.Never);
        PublishedValue value = request.Get(Value) with { Expires = expires };
        long version = request.Scene.Version;
        request.Displays.Values.Set(name, value, request.Caller, request.Get(Transient) ?? false);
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
