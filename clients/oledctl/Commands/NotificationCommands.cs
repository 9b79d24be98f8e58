using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class NotifyCommand() : Verb(
    "notify", "Cover the panel with a message for a while. Print its id if you give none.",
    Words, Title, Icon, Progress, Rank, Duration, Id, Wake, NoWake, Reports.Json)
{
    private static readonly Argument<string[]> Words =
        Parameters.Words("TEXT", "The text, or - for standard input. Of several, the first is the title.");

    private static readonly Option<string?> Title = Parameters.Text("--title", "TITLE", "Its heading.");
    private static readonly Option<string?> Icon =
        Parameters.Text("--icon", "NAME", "A built-in icon, such as warning.");
    private static readonly Option<int?> Progress = Parameters.Percent("--progress", "A percentage to show as a bar.");
    private static readonly Option<Urgency?> Rank =
        Parameters.Choice<Urgency>("--urgency", "Which shows first [default: normal].");
    private static readonly Option<TimeSpan?> Duration =
        Parameters.Duration("--timeout", "How long it shows [default: 5s; never if critical].");
    private static readonly Option<string?> Id =
        Parameters.Text("--id", "ID", "Replace the notification with this id, if there is one.");
    private static readonly Option<bool> Wake = Parameters.Flag("--wake", "Wake the panel even for low urgency.");
    private static readonly Option<bool> NoWake = Parameters.Flag("--no-wake", "Leave a sleeping panel asleep.");

    public override IReadOnlyList<string> Examples =>
        ["oledctl notify --icon mail 'New mail'", "oledctl notify --id backup --progress 40 Backup /home"];

    protected override async Task RunAsync(ParseResult given)
    {
        (string? title, string? text) = (given.GetValue(Title), given.GetValue(Words) ?? []) switch
        {
            (null, []) => throw new UsageException("give a TEXT or a --title"),
            (null, [string first, _, ..] words) => (first, string.Join(' ', words[1..])),
            (var heading, []) => (heading, null),
            (var heading, var words) => (heading, string.Join(' ', words)),
        };
        var notification = new Notification
        {
            Title = title,
            Text = text is null ? null : Input.TextOf(text),
            Icon = given.GetValue(Icon),
            Progress = given.GetValue(Progress),
            Urgency = given.GetValue(Rank),
            Timeout = given.GetValue(Duration),
            Id = given.GetValue(Id),
            Wake = given.GetValue(Wake) || given.GetValue(NoWake) ? !given.GetValue(NoWake) : null,
        };
        await using OleddClient oled = await given.ConnectAsync();
        ChangeResult result = await oled.NotifyAsync(notification, wait: true);
        result.WarnIfNotShown();
        given.Print(result, _ => notification.Id is null ? $"{result.Id}\n" : "");
    }
}

internal sealed class DismissCommand() : ConnectedVerb("dismiss", "Close a notification.", Id)
{
    private static readonly Argument<string?> Id = Parameters.Optional("ID", "Which [default: the one showing].");

    public override IReadOnlyList<string> Examples => ["oledctl dismiss backup"];

    protected override Task RunAsync(ParseResult given, OleddClient oled) =>
        oled.DismissAsync(given.GetValue(Id), wait: true);
}

internal sealed class NotificationsCommand()
    : ConnectedVerb("notifications", "List the notifications, the one showing first.", Reports.Json)
{
    public override IReadOnlyList<string> Examples => ["oledctl notifications"];

    protected override async Task RunAsync(ParseResult given, OleddClient oled) =>
        given.Print(await oled.ListNotificationsAsync(), list => Table.Of(
            [["ID", "URGENCY", "UID", "PROGRESS", "TITLE", "TEXT"], .. list.Notifications.Select(Row)]));

    private static string?[] Row(NotificationInfo note)
    {
        string? progress = note.Progress is null ? null : $"{note.Progress}%";
        string owner = note.Owner == uint.MaxValue ? "-" : $"{note.Owner}";
        return [note.Id, note.Urgency, owner, progress, note.Title, note.Text];
    }
}
