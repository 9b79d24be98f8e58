using System.Runtime.InteropServices;

namespace Oledd.Testing;

/// <summary>Things that stand where a readable file is expected.</summary>
public static class SpecialFiles
{
    private const int Nobody = 65534;

    private const UnixFileMode OpenToAll =
        UnixFileMode.GroupRead | UnixFileMode.GroupExecute | UnixFileMode.OtherRead | UnixFileMode.OtherExecute;

    public static void MakePipe(string path)
    {
        if (ChildProcess.Run("mkfifo", path) is (not 0, string complaint))
        {
            throw new IOException(complaint);
        }
    }

    /// <summary>Runs an action while this thread has no rights to one entry of a folder, even if it is root.</summary>
    public static void WhileDenied(this TemporaryFolder folder, string name, Action action)
    {
        string path = folder.PathTo(name);
        UnixFileMode mode = File.GetUnixFileMode(path);
        string[] inside = Directory.GetDirectories(folder.Root, "*", SearchOption.AllDirectories);
        foreach (string open in inside.Append(folder.Root))
        {
            File.SetUnixFileMode(open, File.GetUnixFileMode(open) | OpenToAll);
        }

        File.SetUnixFileMode(path, UnixFileMode.None);

        // For any user but root this changes nothing, and the mode alone keeps them out.
        int user = SetFileSystemUser(Nobody);
        try
        {
            action();
        }
        finally
        {
            _ = SetFileSystemUser(user);
            File.SetUnixFileMode(path, mode);
        }
    }

    [DllImport("libc", EntryPoint = "setfsuid")]
    private static extern int SetFileSystemUser(int user);
}
