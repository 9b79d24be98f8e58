using System.Text.Json.Nodes;
using Oledd.Client.Connection;
using Oledd.Protocol;

namespace Oledd.Client;

public sealed partial class OleddClient
{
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
}
