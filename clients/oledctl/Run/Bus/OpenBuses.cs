using Microsoft.Win32.SafeHandles;
using Oledd.Control.Kernel;
using Oledd.Panels.Emulation;

namespace Oledd.Control.Run.Bus;

/// <summary>
/// The program's open buses. Each descriptor is one end of a socket, which the kernel keeps track of through dup, fork
/// and exec. The other end tells when the last copy is closed, and gets the writes that the filter does not trap.
/// </summary>
internal sealed class OpenBuses(ForgivingPanel panel, int[] addresses)
{
    private readonly (int First, int End) _reserved = Filter.ReservedDescriptors();
    private readonly List<Entry> _open = [];
    private readonly byte[] _message = new byte[I2cDev.LongestMessage];

    public IEnumerable<PollEntry> Sockets => _open.Select(entry => new PollEntry(entry.Socket));

    public long Open(Call call, int bus, int flags) => Give(call, new I2cDev(bus, panel, addresses), 0, flags);

    public bool IsBus(int thread, int descriptor) => EntryOf(thread, descriptor) is not null;

    /// <summary>The bus that the call's first argument is open on, with all earlier writes carried out.</summary>
    public I2cDev? Find(Call call)
    {
        Entry? found = EntryOf(call.Thread, call.Int(0));
        if (found is not null)
        {
            Drain(found);
        }

        return found?.Device;
    }

    /// <summary>Keeps a copy in the reserved range, where the program leaves the choice of its number open.</summary>
    public long? Duplicate(Call call)
    {
        const int duplicate = 0;
        const int duplicateCloseOnExec = 1030;
        (int command, int lowest) = call.Kind == CallKind.Dup ? (duplicate, 0) : (call.Int(1), call.Int(2));
        return command is duplicate or duplicateCloseOnExec && FreeNumber(call, lowest) is not null
            && Find(call) is { } device
            ? Give(call, device, lowest, command == duplicate ? 0 : OpenMode.CloseOnExec)
            : null;
    }

    /// <param name="polled">The state of <see cref="Sockets"/>.</param>
    public void Attend(ReadOnlySpan<PollEntry> polled)
    {
        foreach ((int index, Entry entry) in _open.ToArray().Index())
        {
            if (polled[index].HasInput)
            {
                Drain(entry);
            }

            if (polled[index].HasEnded)
            {
                entry.Socket.Dispose();
                _open.Remove(entry);
                if (!_open.Exists(other => other.Device == entry.Device))
                {
                    entry.Device.Dispose();
                }
            }
        }
    }

    private Entry? EntryOf(int thread, int descriptor)
    {
        string? target = Call.Target(thread, descriptor);
        return _open.Find(entry => entry.Name == target);
    }

    private long Give(Call call, I2cDev device, int lowest, int flags)
    {
        const int noMoreWrites = 1;
        (SafeFileHandle ours, SafeFileHandle theirs) =
            SocketPair.TryCreate() ?? throw new CallException(Posix.LastError);

        // A read that is not trapped then finds the end, and does not wait for ever.
        _ = Libc.Shutdown(ours, noMoreWrites);
        _open.Add(new Entry(Posix.LinkTarget($"/proc/self/fd/{theirs.Number()}")!, ours, device));

        bool closeOnExec = (flags & OpenMode.CloseOnExec) != 0;
        long given = call.Give(theirs, FreeNumber(call, lowest), closeOnExec);

        // The program may have lowered its limit to below the reserved range.
        given = given >= 0 ? given : call.Give(theirs, null, closeOnExec);
        theirs.Dispose();
        return given;
    }

    private int? FreeNumber(Call call, int lowest)
    {
        for (int number = Math.Max(_reserved.First, lowest); number < _reserved.End; number++)
        {
            if (call.Target(number) is null)
            {
                return number;
            }
        }

        return null;
    }

    private void Drain(Entry entry)
    {
        const int dontWait = 0x40;
        while (Libc.Receive(entry.Socket, _message, _message.Length, dontWait) is > 0 and nint count)
        {
            entry.Device.Write(_message.AsSpan(0, (int)count));
        }
    }

    /// <param name="Name">What /proc calls the program's end.</param>
    private sealed record Entry(string Name, SafeFileHandle Socket, I2cDev Device);
}
