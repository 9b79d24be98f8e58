using Oledd.Panels.Buses;

namespace Oledd.Panels.Planning;

/// <summary>Counts the commands that address an area, and adds them to a script unless they are only priced.</summary>
internal struct AddressCommands(Script? script)
{
    public int Bytes { get; private set; }

    public void Add(params ReadOnlySpan<byte> command)
    {
        Bytes += command.Length;
        script?.Command(command);
    }
}
