using Oledd.Values.Sampling;
using Oledd.Values.Sources;

namespace Oledd.Values;

/// <summary>Reads values for someone who can wait for them, unlike a frame.</summary>
public static class Inquiry
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>A present reading, or a value with the reason why there is none.</summary>
    /// <exception cref="FormatException">The value has an argument that it has no use for.</exception>
    public static Task<Value> AskAsync(this LiveValues values, ValueName name, uint? user = null)
    {
        BuiltInValues.CheckArgument(name);
        return ReadAsync(values, name, user);
    }

    /// <summary>Every built-in value, also for each of the machine's disks, interfaces, sensors and so on.</summary>
    public static async Task<IEnumerable<(ValueName Name, Value Value)>> AskAllAsync(this LiveValues values)
    {
        return (await Task.WhenAll(BuiltInValues.All.Select(AskRowAsync))).SelectMany(row => row);

        async Task<IEnumerable<(ValueName, Value)>> AskRowAsync(BuiltInValue row)
        {
            Value list = row.Parameter?.List is { } name
                ? await SettleAsync(() => values.ReadBuiltIn(new ValueName(name), values.Clock.Time.Now()))
                : default;
            ValueName[] names =
                [new(row.Name), .. (list.Entries ?? []).Select(entry => new ValueName(row.Name, entry))];
            return names.Zip(await Task.WhenAll(names.Select(each => values.AskAsync(each))));
        }
    }

    private static async Task<Value> ReadAsync(LiveValues values, ValueName name, uint? user)
    {
        TimeProvider time = values.Clock.Time;
        if (name.Name is "time" or "date")
        {
            return new Value(ClockValues.Show(name.Name, values.Clock.LocalAt(time.Now())));
        }

        bool wasIdle = Read().IsPending;
        Value value = await SettleAsync(Read);
        if (wasIdle && value.HasReading && BuiltInValues.Find(name.Name) is { IsRate: true })
        {
            // That reading covers all the time in which nobody asked.
            TimeSpan untilNext = Moment.Earliest(value.Until - time.Now(), Counters.Period);
            await Task.Delay(Moment.Latest(untilNext, Pause) + Pause);
            value = await SettleAsync(Read);
        }

        return value;

        Value Read() => values.Read(name, time.Now(), user: user);
    }

    private static async Task<Value> SettleAsync(Func<Value> read)
    {
        // A value may need three probes, one after the other.
        for (TimeSpan waited = default; ; waited += Pause)
        {
            Value value = read();
            if (!value.IsPending || waited > 3 * Sampler.Patience)
            {
                return value;
            }

            await Task.Delay(Pause);
        }
    }
}
