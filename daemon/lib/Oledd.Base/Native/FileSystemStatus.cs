using System.Runtime.InteropServices;

namespace Oledd.Base.Native;

/// <summary>The start of <c>struct statvfs64</c>. The counts are in units of the fragment size.</summary>
[StructLayout(LayoutKind.Sequential, Size = 112)]
public readonly record struct FileSystemStatus(
    nuint BlockSize, nuint FragmentSize, ulong Blocks, ulong Free, ulong Available);
