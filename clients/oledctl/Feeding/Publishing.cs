using Oledd.Client;
using Oledd.Protocol;
using Oledd.Values;

namespace Oledd.Control.Feeding;

/// <summary>Gives values to the daemon.</summary>
internal static class Publishing
{
    public static Task PublishAsync(
        this OleddClient oled, string name, PublishedValue value, TimeSpan? ttl, bool transient, bool wait = false,
        CancellationToken cancel = default) => (value.Numbers, transient) switch
        {
            (null, false) => oled.SetValueAsync(name, value.Text, ttl, wait, cancel),
            (null, true) => oled.SetTransientValueAsync(name, value.Text, ttl, wait, cancel),
            ({ } numbers, false) => oled.SetNumbersAsync(name, numbers, ttl, wait, cancel),
            ({ } numbers, true) => oled.SetTransientNumbersAsync(name, numbers, ttl, wait, cancel),
        };

    /// <summary>Makes the whole update in one step, apart from the names that this user may not change.</summary>
    /// <param name="denied">Is told why, for each of those.</param>
    public static async Task PublishAsync(
        this OleddClient oled, Update update, TimeSpan? ttl, bool transient, Action<string> denied,
        CancellationToken cancel = default)
    {
        if (update is { Under.Count: 0, Values.Count: 1 } && update.Values.GetAt(0) is (string name, { } only))
        {
            await oled.PublishAsync(name, only, ttl, transient, cancel: cancel);
            return;
        }

        List<ValueChange> changes = [.. update.Values.Select(entry => ChangeOf(entry.Key, entry.Value))];
        while (true)
        {
            try
            {
                await oled.ReplaceValuesAsync(update.Under, changes, ttl, transient, cancel: cancel);
                return;
            }
            catch (OleddException refusal) when (refusal is { Code: ErrorCode.AccessDenied, Field: { } field })
            {
                changes.RemoveAt(Enumerable.Range(0, changes.Count).First(index => field == $"values[{index}]"));
                denied(refusal.Message);
            }
            catch (OleddException refusal) when (refusal.Code == ErrorCode.UnknownMethod)
            {
                throw new IOException(
                    "the running oledd is too old to change several values at once; upgrade it, and restart it");
            }
        }
    }

    private static ValueChange ChangeOf(string name, PublishedValue? value) => value switch
    {
        null => ValueChange.Remove(name),
        { Numbers: { } numbers } => ValueChange.SetNumbers(name, numbers),
        _ => ValueChange.Set(name, value.Text),
    };
}
