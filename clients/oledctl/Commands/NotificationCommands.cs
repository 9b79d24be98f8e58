using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

internal sealed class NotifyCommand : ReportVerb
{
    private readonly Argument<string[]> _words = new("TEXT")
    {
        Description = "The text, or - for standard input. Of several, the first is the title.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> _title = Parameters.Text("--title", "TITLE", "Its heading.");
    private readonly Option<string?> _icon = Parameters.Text("--icon", "NAME", "A built-in icon, such as warning.");
    private readonly Option<int?> _progress = Parameters.Percent("--progress", "A percentage to show as a bar.");
    private readonly Option<Urgency?> _urgency =
        Parameters.Choice<Urgency>("--urgency", "Which shows first [default: normal].");
    private readonly Option<TimeSpan?> _timeout =
        Parameters.Duration("--timeout", "How long it shows [default: 5s; never if critical].");
    private readonly Option<string?> _id =
        Parameters.Text("--id", "ID", "Replace the notification with this id, if there is one.");
    private readonly Option<bool> _wake = Parameters.Flag("--wake", "Wake the panel even for low urgency.");
    private readonly Option<bool> _noWake = Parameters.Flag("--no-wake", "Leave a sleeping panel asleep.");

    public NotifyCommand()
        : base("notify", "Cover the panel with a message for a while, and print its id.")
    {
        Add(_words);
        Array.ForEach<Option>([_title, _icon, _progress, _urgency, _timeout, _id, _wake, _noWake], Add);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        (string? title, string? text) = (given.GetValue(_title), given.GetValue(_words) ?? []) switch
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
            Icon = given.GetValue(_icon),
            Progress = given.GetValue(_progress),
            Urgency = given.GetValue(_urgency),
            Timeout = given.GetValue(_timeout),
            Id = given.GetValue(_id),
            Wake = given.GetValue(_wake) || given.GetValue(_noWake) ? !given.GetValue(_noWake) : null,
        };
        await using OleddClient oled = await given.ConnectAsync();
        ChangeResult result = await oled.NotifyAsync(notification, wait: true);
        result.WarnIfNotShown();
        Print(given, result, _ => notification.Id is null ? $"{result.Id}\n" : "");
    }
}

internal sealed class DismissCommand : Verb
{
    private readonly Argument<string?> _id = Parameters.Optional("ID", "Which [default: the one showing].");

    public DismissCommand()
        : base("dismiss", "Close a notification.")
    {
        Add(_id);
    }

    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        await oled.DismissAsync(given.GetValue(_id), wait: true);
    }
}

internal sealed class NotificationsCommand()
    : ReportVerb("notifications", "List the notifications, the one showing first.")
{
    protected override async Task RunAsync(ParseResult given)
    {
        await using OleddClient oled = await given.ConnectAsync();
        Print(given, await oled.ListNotificationsAsync(), list => Table.Of(
            [["ID", "URGENCY", "UID", "PROGRESS", "TITLE", "TEXT"], .. list.Notifications.Select(Row)]));
    }

    private static string?[] Row(NotificationInfo note)
    {
        string? progress = note.Progress is null ? null : $"{note.Progress}%";
        string owner = note.Owner == uint.MaxValue ? "-" : $"{note.Owner}";
        return [note.Id, note.Urgency, owner, progress, note.Title, note.Text];
    }
}
