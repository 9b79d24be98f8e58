using System.CommandLine;
using Oledd.Client;
using Oledd.Control.CommandLine;
using Oledd.Control.Terminal;
using Oledd.Protocol;

namespace Oledd.Control.Commands;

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
        return [note.Id, note.Urgency, $"{note.Owner}", progress, note.Title, note.Text];
    }
}
