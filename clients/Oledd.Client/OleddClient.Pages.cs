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
        PublishAsync(name, value, ttl, wait, cancel);

    /// <summary>Publishes a text for templates, on all panels, until the <c>ttl</c> is over.</summary>
    public Task<ChangeResult> SetValueAsync(
        string name, string value, TimeSpan? ttl = null, bool wait = false, CancellationToken cancel = default) =>
        PublishAsync(name, value, ttl, wait, cancel);

    /// <summary>Publishes a list of numbers, as for a spectrum, until the <c>ttl</c> is over.</summary>
    public Task<ChangeResult> SetNumbersAsync(
        string name, IEnumerable<double> numbers, TimeSpan? ttl = null, bool wait = false,
        CancellationToken cancel = default) =>
        PublishAsync(name, Wire.List(numbers, number => number)!, ttl, wait, cancel);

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

    /// <summary>Turns to a page. Rotation goes on after its dwell time.</summary>
    public Task<ChangeResult> ShowPageAsync(string name, bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync("page.show", new JsonObject { ["name"] = name }, wait, cancel);

    /// <summary>Turns one page on.</summary>
    public Task<ChangeResult> NextPageAsync(bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync(new Request("page.next", []) { IsRepeatable = false }, wait, cancel);

    /// <summary>Turns one page back.</summary>
    public Task<ChangeResult> PreviousPageAsync(bool wait = false, CancellationToken cancel = default) =>
        ChangeAsync(new Request("page.previous", []) { IsRepeatable = false }, wait, cancel);

    /// <summary>The pages, and which one is up.</summary>
    public Task<PageList> ListPagesAsync(CancellationToken cancel = default) =>
        AskAsync("page.list", [], Json.PageList, cancel);

    /// <summary>Queues a notification, or replaces the one with the same id. The result has its id.</summary>
    public Task<ChangeResult> NotifyAsync(
        Notification notification, bool wait = false, CancellationToken cancel = default)
    {
        var request = new Request("notify", notification.ToJson()) { IsRepeatable = notification.Id is not null };
        return ChangeAsync(request, wait, cancel);
    }

    /// <summary>Closes a notification, by default the one showing.</summary>
    public Task<ChangeResult> DismissAsync(string? id = null, bool wait = false, CancellationToken cancel = default)
    {
        var request = new Request("dismiss", new JsonObject { ["id"] = id }) { IsRepeatable = id is not null };
        return ChangeAsync(request, wait, cancel);
    }

    /// <summary>The queue of notifications, the one showing first.</summary>
    public Task<NotificationList> ListNotificationsAsync(CancellationToken cancel = default) =>
        AskAsync("notification.list", [], Json.NotificationList, cancel);

    private Task<ChangeResult> PublishAsync(
        string name, JsonNode value, TimeSpan? ttl, bool wait, CancellationToken cancel)
    {
        JsonObject parameters = Wire.Object(("name", name), ("value", value), ("ttl", Wire.Duration(ttl)));
        return ChangeAsync("value.set", parameters, wait, cancel);
    }
}
