using Oledd.Values.Kernel;

namespace Oledd.Values.Sources.Sensors;

/// <summary>
/// Reads a hard disk's temperature without keeping it awake. Asking can restart its spin-down timer, and through SMART
/// it can spin the disk up. Only a disk that is asked through SCT answers in standby.
/// </summary>
internal sealed class SpinningDrive(Channel channel)
{
    /// <summary>A disk that is within so many degrees of its limit gets no rest.</summary>
    private const double Near = 5;

    /// <summary>How long a reading is shown, and how often an idle disk is read.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private static readonly Value Idle =
        Value.Missing("the drive is idle, and asking could keep it from spinning down") with { StandIn = "idle" };

    // The driver offers these only if it uses SCT.
    private static readonly string[] SignsOfSct = ["lowest", "highest", "max", "crit"];

    private (double? Read, double? Written)? _sectors;
    private Value _last;
    private TimeSpan _lastAt;
    private TimeSpan _nextAt;
    private bool _hasRested;

    public Value Read(Machine machine)
    {
        KernelFiles files = machine.Files;
        (TimeSpan now, TimeSpan rest) = (machine.Time.Now(), machine.Settings().DriveRest);
        ReadOnlySpan<char> statistics = files.Read($"sys/block/{channel.Chip.Drive}/stat");
        (double?, double?) sectors = (KernelFiles.Number(statistics, 2), KernelFiles.Number(statistics, 6));
        if (sectors != _sectors)
        {
            (_sectors, _last, _lastAt, _hasRested) = (sectors, channel.Read(files), now, false);
            _nextAt = rest == Moment.Never ? rest : now + Lifetime;
        }
        else if (now >= _nextAt && AnswersInStandby(files))
        {
            double? before = _last.Number;
            (_last, _lastAt) = (channel.Read(files), now);

            // One long pause lets its timer run out. After that it is asleep, or is not going to sleep.
            bool rests = !_hasRested && _last.Number <= before && _last.Number < channel.ReadLimit(files) - Near;
            _nextAt = now + (rests ? rest : Lifetime);
            _hasRested |= rests;
        }

        return now - _lastAt < Lifetime ? _last : Idle;
    }

    // Any command resumes a disk that the kernel itself has suspended.
    private bool AnswersInStandby(KernelFiles files) =>
        SignsOfSct.Any(sign => files.Has($"{channel.Chip.Folder}/{channel.Id}_{sign}"))
        && files.Read($"{channel.Chip.Folder}/device/power/runtime_status") is not "suspended";
}
