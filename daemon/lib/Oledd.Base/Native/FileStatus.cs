using System.Runtime.InteropServices;

namespace Oledd.Base.Native;

/// <summary><c>struct statx</c>, which unlike <c>struct stat</c> is laid out alike on every architecture.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
public readonly struct FileStatus
{
    [FieldOffset(20)] public readonly uint Owner;
    [FieldOffset(24)] public readonly uint Group;
    [FieldOffset(28)] private readonly ushort _mode;

    public FileKind Kind => (FileKind)(_mode >> 12);

    /// <summary>What it is, to follow "it is".</summary>
    public string Description => Kind switch
    {
        FileKind.File => "a file",
        FileKind.Folder => "a folder",
        FileKind.Link => "a symbolic link",
        FileKind.Pipe => "a pipe",
        FileKind.Socket => "a socket",
        _ => "a device",
    };
}

/// <summary>The type bits of a file's mode.</summary>
public enum FileKind
{
    Pipe = 1,
    Folder = 4,
    File = 8,
    Link = 10,
    Socket = 12,
}
