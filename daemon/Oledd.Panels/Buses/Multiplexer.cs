namespace Oledd.Panels.Buses;

/// <summary>
/// One channel of a TCA9548A. The channel is open only while its panel is spoken to, and meanwhile no other
/// channel on the bus is, so panels with the same address never hear each other, even behind different chips.
/// </summary>
/// <param name="write">Writes the multiplexer's one register.</param>
internal sealed class Multiplexer(string bus, int channel, Func<byte, bool> write)
{
    private static readonly Dictionary<string, Lock> Turns = [];

    private readonly Lock _turn = TurnOn(bus);

    public Selection Select()
    {
        _turn.Enter();
        try
        {
            Write((byte)(1 << channel));
            return new Selection(this);
        }
        catch (IOException)
        {
            _turn.Exit();
            throw;
        }
    }

    private static Lock TurnOn(string bus)
    {
        lock (Turns)
        {
            Turns.TryAdd(bus, new Lock());
            return Turns[bus];
        }
    }

    private void Write(byte channels)
    {
        if (!write(channels))
        {
            throw new IOException($"the I2C adapter {bus} cannot send the single byte that a multiplexer needs");
        }
    }

    private void Deselect()
    {
        try
        {
            Write(0);
        }
        finally
        {
            _turn.Exit();
        }
    }

    public readonly struct Selection(Multiplexer multiplexer) : IDisposable
    {
        public void Dispose() => multiplexer.Deselect();
    }
}
