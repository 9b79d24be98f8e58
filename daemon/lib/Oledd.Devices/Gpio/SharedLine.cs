namespace Oledd.Devices.Gpio;

/// <summary>A line that several panels of this process drive in turn. The kernel gives a line out only once.</summary>
public sealed class SharedLine : IOutputLines
{
    private static readonly List<SharedLine> InUse = [];

    private readonly Pin _pin;
    private readonly IOutputLines _line;
    private int _users;

    private SharedLine(Pin pin, IOutputLines line) => (_pin, _line) = (pin, line);

    /// <summary>Every user of a pin gets the same object, and disposes it once.</summary>
    public static SharedLine Open(Pin pin, Func<IOutputLines> open)
    {
        lock (InUse)
        {
            SharedLine? shared = InUse.Find(line => line._pin == pin);
            if (shared is null)
            {
                shared = new SharedLine(pin, open());
                InUse.Add(shared);
            }

            shared._users++;
            return shared;
        }
    }

    public void Write(int levels) => _line.Write(levels);

    public void Dispose()
    {
        lock (InUse)
        {
            if (--_users == 0)
            {
                InUse.Remove(this);
                _line.Dispose();
            }
        }
    }
}
