using Oledd.Daemon.Scenes;

namespace Oledd.Daemon.Operations;

/// <summary>Requests run on threads that block while they wait, so each costs a single wake-up.</summary>
internal static class ClientThread
{
    // The default of 8 MiB would use up a 32-bit address space.
    private const int StackSize = 512 << 10;

    /// <exception cref="RefusalException">The system allows no more threads.</exception>
    public static void Start(string name, ThreadStart work)
    {
        try
        {
            new Thread(work, StackSize) { Name = name, IsBackground = true }.Start();
        }
        catch (OutOfMemoryException)
        {
            throw new RefusalException(ErrorCode.LimitExceeded, "too many clients: the system allows no more threads");
        }
    }
}
