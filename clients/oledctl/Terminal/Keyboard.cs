namespace Oledd.Control.Terminal;

/// <summary>Keeps typing from spoiling a full screen.</summary>
internal sealed class Keyboard(byte[] before) : IDisposable
{
    // Places in struct termios, and its bits.
    private const int LocalFlags = 12;
    private const int SuspendKey = 17 + 10;
    private const int MinimumRead = 17 + 6;
    private const int Canonical = 0x2;
    private const int Echo = 0x8;
    private const int Now = 0;

    /// <returns>Null if the keyboard is not this process's.</returns>
    public static Keyboard? TakeOver()
    {
        // The kernel stops a background process that changes the terminal's attributes.
        var before = new byte[128];
        if (Libc.ForegroundGroup(Libc.StandardInput) != Libc.ProcessGroup()
            || Libc.GetAttributes(Libc.StandardInput, before) != 0)
        {
            return null;
        }

        byte[] quiet = [.. before];
        quiet[LocalFlags] &= unchecked((byte)~(Canonical | Echo));
        quiet[MinimumRead] = 1;

        // Ctrl-Z would leave the shell on our screen, without a cursor.
        quiet[SuspendKey] = 0;
        return Libc.SetAttributes(Libc.StandardInput, Now, quiet) == 0 ? new Keyboard(before) : null;
    }

    public static void WaitForQuit()
    {
        using Stream keys = Input.Open("-");
        int key;
        do
        {
            key = keys.ReadByte();
        }
        while (key is not ('q' or 'Q' or -1));
    }

    public void Dispose() => _ = Libc.SetAttributes(Libc.StandardInput, Now, before);
}
