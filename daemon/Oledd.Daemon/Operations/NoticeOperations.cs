using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class NoticeOperations
{
    private const int TitleLength = 256;

    private static readonly TimeSpan UsualTimeout = TimeSpan.FromSeconds(5);

    public static ChangeResult Notify(Request request)
    {
        Notice notice = ReadNotice(request.Fields, request.Caller.User);
        bool wakes = request.Fields.Flag("wake") ?? notice.Urgency != Urgency.Low;
        Scene scene = request.Scene;
        request.Change(() =>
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

    public static void Dismiss(Request request)
    {
        string? id = request.Fields.Name("id");
        NoticeQueue notices = request.Scene.Notices;
        request.Change(() =>
        {
            Notice? notice = id is null
                ? notices.Showing
                : notices.Find(id) ?? throw RefusalException.NotFound("id", "notification", id, known: []);
            if (notice is not null)
            {
                request.Caller.RequireOwnership(notice.Owner, "notification", notice.Id);
                notices.Dismiss(notice);
            }
        });
    }

    public static NotificationList List(Request request) =>
        request.Read(() => new NotificationList { Notifications = [.. request.Scene.Notices.All.Select(Describe)] });

    private static Notice ReadNotice(Fields fields, uint user)
    {
        // A random id can't collide with one that a client remembers from before a restart.
        string id = fields.Name("id") ?? Random.Shared.GetHexString(8, lowercase: true);
        Urgency urgency = fields.Choice<Urgency>("urgency") ?? Urgency.Normal;
        TimeSpan timeout = fields.Duration("timeout") ?? (urgency == Urgency.Critical ? Moment.Never : UsualTimeout);
        var notice = new Notice(id, user, urgency, timeout)
        {
            Title = fields.Text("title", TitleLength),
            Text = fields.Text("text", LayerLimits.TextLength),
            Icon = fields.Name("icon"),
            Progress = fields.Whole("progress", 0, 100),
        };
        if (notice.Icon is { } icon && !NotificationCard.IconNames.Contains(icon))
        {
            string hint = Names.Hint(icon, [.. NotificationCard.IconNames]);
            throw fields.Error("icon", $"there is no icon {SafeText.Quote(icon)}; {hint}");
        }

        return notice is { Title: null, Text: null } ? throw fields.Missing("text") : notice;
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
