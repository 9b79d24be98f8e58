using System.Text.Json.Nodes;
using Oledd.Client.Connection;
using Oledd.Protocol;

namespace Oledd.Client;

public sealed partial class OleddClient
{
    /// <summary>
    /// Publishes a number for templates, bars and graphs, on all panels, until the <c>ttl</c> is over.
    /// </summary>
    public Task<ChangeResult> SetValueAsync(
        string name, double value, TimeSpan? ttl = null, bool wait = false, CancellationToken cancel = default) =>
        PublishAsync(name, value, ttl, transient: false, wait, cancel);

    /// <summary>Publishes a text for templates, on all panels, until the <c>ttl</c> is over.</summary>
    public Task<ChangeResult> SetValueAsync(
        string name, string value, TimeSpan? ttl = null, bool wait = false, CancellationToken cancel = default) =>
        PublishAsync(name, value, ttl, transient: false, wait, cancel);

    /// <summary>Publishes a list of numbers, as for a spectrum, until the <c>ttl</c> is over.</summary>
    public Task<ChangeResult> SetNumbersAsync(
        string name, IEnumerable<double> numbers, TimeSpan? ttl = null, bool wait = false,
        CancellationToken cancel = default) =>
        PublishAsync(name, Wire.List(numbers, number => number)!, ttl, transient: false, wait, cancel);

    /// <summary>
    /// Publishes a number that goes when this client does, unless another has replaced it by then.
    /// The client sets it again after a restart of the daemon.
    /// </summary>
    public Task<ChangeResult> SetTransientValueAsync(
        string name, double value, TimeSpan? ttl = null, bool wait = false, CancellationToken cancel = default) =>
        PublishAsync(name, value, ttl, transient: true, wait, cancel);

    /// <summary>Publishes a text that goes when this client does, and is set again after a restart.</summary>
    public Task<ChangeResult> SetTransientValueAsync(
        string name, string value, TimeSpan? ttl = null, bool wait = false, CancellationToken cancel = default) =>
        PublishAsync(name, value, ttl, transient: true, wait, cancel);

    /// <summary>Publishes a list that goes when this client does, and is set again after a restart.</summary>
    public Task<ChangeResult> SetTransientNumbersAsync(
        string name, IEnumerable<double> numbers, TimeSpan? ttl = null, bool wait = false,
        CancellationToken cancel = default) =>
        PublishAsync(name, Wire.List(numbers, number => number)!, ttl, transient: true, wait, cancel);

    /// <summary>
    /// Changes several values in one step, or none if any is refused. This user's other values are withdrawn if they
    /// have a name in <c>under</c>, or start with one and a dot.
    /// </summary>
    public Task<ChangeResult> ReplaceValuesAsync(
        IEnumerable<string> under, IEnumerable<ValueChange> values, TimeSpan? ttl = null, bool transient = false,
        bool wait = false, CancellationToken cancel = default)
    {
        JsonObject parameters = Wire.Object(
            ("under", Wire.List(under, name => name)), ("values", Wire.List(values, value => value.ToJson())),
            ("ttl", Wire.Duration(ttl)), ("transient", transient));
        return ChangeAsync("value.replace", parameters, wait, cancel);
    }

    /// <summary>Withdraws a published value.</summary>
    public Task<ChangeResult> RemoveValueAsync(string name, bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("value.remove", new JsonObject { ["name"] = name }, wait, cancel);

    /// <summary>The values that clients have published.</summary>
    public Task<ValueList> ListValuesAsync(CancellationToken cancel = default) =>
        AskAsync("value.list", [], Json.ValueList, cancel);

    /// <summary>Reads a built-in or published value, such as <c>disk(/home)</c>, as the daemon sees it.</summary>
    public Task<ValueReading> GetValueAsync(string name, CancellationToken cancel = default) =>
        AskAsync("value.get", new JsonObject { ["name"] = name }, Json.ValueReading, cancel);

    /// <summary>Reads every value that the machine offers, and the published ones. It takes a few seconds.</summary>
    public Task<ReadingList> ListReadingsAsync(CancellationToken cancel = default) =>
        AskAsync("value.readings", [], Json.ReadingList, cancel);

    private Task<ChangeResult> PublishAsync(
        string name, JsonNode value, TimeSpan? ttl, bool transient, bool wait, CancellationToken cancel)
    {
        // A 0.1.0 daemon refuses the field, so it is sent only when it is needed.
        JsonObject parameters = Wire.Object(
            ("name", name), ("value", value), ("ttl", Wire.Duration(ttl)), ("transient", transient ? true : null));
        return ChangeAsync("value.set", parameters, wait, cancel);
    }
}
