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
        Description = "The text, or - for standard input. Of two, the first is the title.",
        Arity = new ArgumentArity(0, 2),
    };

    private readonly Option<string?> _title = Parameters.Text("--title", "TITLE", "Its heading.");
    private readonly Option<string?> _icon = Parameters.Text("--icon", "NAME", "A built-in icon, such as warning.");
    private readonly Option<int?> _progress = Parameters.Whole("--progress", 0, 100, "A percentage to show as a bar.");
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
            (null, [string first, string second]) => (first, second),
            (_, [_, _]) => throw new UsageException("give the title only once"),
            (var heading, var words) => (heading, words.FirstOrDefault()),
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
        result.Mention();
        Print(given, result, _ => notification.Id is null ? $"{result.Id}\n" : "");
    }
}
