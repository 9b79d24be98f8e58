using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Oledd.Control.Kernel;
using Oledd.Control.Terminal;

namespace Oledd.Control.Run;

/// <summary>
/// Starts the program under the filter. .NET can't fork, so a second oledctl with the same command line filters itself
/// and becomes the program. Arguments and environment stay bytes, as they need not be UTF-8.
/// </summary>
internal static class Launcher
{
    private const string SocketVariable = "OLEDCTL_RUN_SOCKET";

    /// <summary>In the second oledctl, its socket to the first.</summary>
    public static int? SocketToParent =>
        int.TryParse(Environment.GetEnvironmentVariable(SocketVariable), CultureInfo.InvariantCulture, out int socket)
            ? socket
            : null;

    /// <summary>The runtime's threads are older than Main, so blocking signals in all takes a fresh start.</summary>
    public static void RestartWithSignalsBlocked()
    {
        if (!Signals.Block())
        {
            nint path = Marshal.StringToCoTaskMemUTF8(Environment.ProcessPath);
            _ = Libc.Execute(path, ToC(Own("cmdline")), ToC(Own("environ")));
            throw Posix.Failure($"cannot start {Environment.ProcessPath}");
        }
    }

    /// <summary>The listener is null if the second oledctl has failed, and has said why.</summary>
    public static (int Process, Listener? Listener) Start()
    {
        // Orphans must stay descendants, or Yama would close their memory to us.
        _ = Libc.Prctl(ProcessOption.Subreaper, 1);
        Signals.RestoreDefault(Signal.Child);

        const int setFlags = 2;
        (SafeFileHandle ours, SafeFileHandle theirs) =
            SocketPair.TryCreate() ?? throw Posix.Failure("cannot make a socket");
        _ = Libc.Fcntl(theirs, setFlags, 0);
        nint[] environment = ToC([.. Own("environ"), $"{SocketVariable}={theirs.Number()}"]);
        Errno error = Libc.Spawn(out int process, Environment.ProcessPath!, 0, 0, ToC(Own("cmdline")), environment);
        theirs.Dispose();
        if (error != Errno.None)
        {
            throw new IOException($"cannot start {Environment.ProcessPath}: {error.Message()}");
        }

        Listener? listener = Listener.Accept(ours);
        if (listener is not null)
        {
            RequireAccessTo(process);
            _ = Libc.Write(ours, [0], 1);
        }

        ours.Dispose();
        return (process, listener);
    }

    /// <summary>Turns into the program that the command line ends with, or returns a shell's exit code.</summary>
    public static int Become(string[] program, int socket, CallKind[] leftAlone)
    {
        nint[] arguments = ToC(Own("cmdline")[^program.Length..]);
        nint[] environment =
            ToC(Own("environ").Where(entry => !entry.StartsWith($"{SocketVariable}=", StringComparison.Ordinal)));

        // Without oledctl, the program could not open another file.
        _ = Libc.Prctl(ProcessOption.ParentDeathSignal, (int)Signal.Kill);
        var parent = new SafeFileHandle(socket, ownsHandle: true);
        Listener.Install(socket, leftAlone);
        if (Libc.Read(parent, new byte[1], 1) <= 0)
        {
            return 1;
        }

        parent.Dispose();

        // The runtime ignores this one, and that would outlast exec.
        Signals.RestoreDefault(Signal.BrokenPipe);
        Signals.Unblock();
        _ = Libc.Execute(arguments[0], arguments, environment);
        Errno error = Posix.LastError;
        Output.Warn($"cannot run {program[0]}: {error.Message()}");
        return error == Errno.NoEntry ? 127 : 126;
    }

    private static void RequireAccessTo(int process)
    {
        using SafeFileHandle? memory = Posix.Open($"/proc/{process}/mem", OpenMode.ReadWrite);
        if (memory is null)
        {
            IOException failure =
                Posix.Failure("'run' must read the program's memory, so kernel.yama.ptrace_scope must be 0 or 1");
            _ = Libc.Kill(process, Signal.Kill);
            throw failure;
        }
    }

    private static string[] Own(string list) =>
        Encoding.Latin1.GetString(File.ReadAllBytes($"/proc/self/{list}")).Split('\0')[..^1];

    private static nint[] ToC(IEnumerable<string> words) => [.. words.Select(ToC), 0];

    private static nint ToC(string word)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(word + '\0');
        nint copy = Marshal.AllocHGlobal(bytes.Length);
        Marshal.Copy(bytes, 0, copy, bytes.Length);
        return copy;
    }
}
