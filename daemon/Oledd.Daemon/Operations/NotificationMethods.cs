using Oledd.Daemon.Scenes;
using Oledd.Layers;

namespace Oledd.Daemon.Operations;

internal static class NotificationMethods
{
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(5);

    private static readonly Field<string?> Title = Field.OfText("title", maxLength: 256);
    private static readonly Field<string?> Text = Field.OfText("text", LayerLimits.TextLength);
    private static readonly Field<string?> Icon = Field.OfName("icon");
    private static readonly Field<int?> Progress = Field.OfPercent("progress");
    private static readonly Field<Urgency?> Level = Field.OfChoice<Urgency>("urgency");
    private static readonly Field<TimeSpan?> Timeout = Field.OfDuration("timeout");
    private static readonly Field<bool?> Wake = Field.OfFlag("wake");
    private static readonly Field<string?> Id = Field.OfName("id");

    public static readonly Method Notify = new("notify", [Title, Text, Icon, Progress, Level, Timeout, Wake, Id], Post)
    {
        Help = "Queues a notification, and returns its `id`.",
        OnBus =
        [
            new("Notify", Text, BusArgument.Options)
            {
                Returns = BusResult.Part<ChangeResult>("id", "s", result => result.Id!),
            },
        ],
        AllowsUnknownUser = true,
    };

    public static readonly Method[] All =
    [
        Notify,
        new("dismiss", [Id], Dismiss)
        {
            Help = "Closes a notification; without an `id`, the one that is showing.",
            OnBus = [new("Dismiss", Id)],
            AllowsUnknownUser = true,
        },
        new("notification.list", [], List)
        {
            Help = "Returns the `notifications`, the one that is showing first.",
            OnBus =
            [
                new("ListNotifications")
                {
                    Returns = BusResult.Part<NotificationList>("notifications", "aa{sv}", list => list.Notifications),
                },
            ],
        },
    ];

    private static ChangeResult Post(Request request)
    {
        Notice notice = ReadNotice(request);
        bool wakes = request.Get(Wake) ?? notice.Urgency != Urgency.Low;
        request.Change(scene =>
        {
            Notice? replaced = scene.Notices.Find(notice.Id);
            if (replaced is not null)
            {
                request.Caller.RequireOwnership(replaced.Owner, "notification", notice.Id);
            }

            scene.Notices.Post(notice with { Owner = replaced?.Owner ?? notice.Owner });
            if (wakes)
            {
                scene.Light.Wake(evenAtNight: notice.Urgency == Urgency.Critical);
            }
            else if (scene.Light.Decide().Awake)
            {
                scene.Light.NoteActivity();
            }
        });
        return new ChangeResult { Id = notice.Id };
    }

    private static ChangeResult Dismiss(Request request)
    {
        string? id = request.Get(Id);
        return request.Change(scene =>
        {
            Notice? notice = id is null
                ? scene.Notices.Showing
                : scene.Notices.Find(id) ?? throw RefusalException.NotFound(Id.Name, "notification", id, known: []);
            if (notice is not null)
            {
                request.Caller.RequireOwnership(notice.Owner, "notification", notice.Id);
                scene.Notices.Dismiss(notice);
            }
        });
    }

    private static NotificationList List(Request request) =>
        request.Read(() => new NotificationList { Notifications = [.. request.Scene.Notices.All.Select(Describe)] });

    private static Notice ReadNotice(Request request)
    {
        // A random id can't collide with one that a client remembers from before a restart.
        string id = request.Get(Id) ?? Random.Shared.GetHexString(8, lowercase: true);
        Urgency urgency = request.Get(Level) ?? Urgency.Normal;
        TimeSpan timeout = request.Get(Timeout) ?? (urgency == Urgency.Critical ? Moment.Never : UsualTimeout);
        var notice = new Notice(id, request.Caller.User, urgency, timeout)
        {
            Title = request.Get(Title),
            Text = request.Get(Text),
            Icon = request.Get(Icon),
            Progress = request.Get(Progress),
        };
        if (notice.Icon is { } icon && !NotificationCard.IconNames.Contains(icon))
        {
            string hint = Names.Hint(icon, [.. NotificationCard.IconNames]);
            throw request.Fields.Error(Icon.Name, $"there is no icon {SafeText.Quote(icon)}; {hint}");
        }

        return notice is { Title: null, Text: null } ? throw request.Fields.Missing(Text.Name) : notice;
    }

    private static NotificationInfo Describe(Notice notice) => new()
    {
        Id = notice.Id,
        Title = notice.Title,
        Text = notice.Text,
        Urgency = notice.Urgency.Spelling(),
        Progress = notice.Progress,
        Owner = notice.Owner,
    };
}
