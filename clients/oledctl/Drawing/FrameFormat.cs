namespace Oledd.Control.Drawing;

/// <summary>What a stream holds: frames in one of the socket's raw formats, or PBM, PGM and PPM images.</summary>
internal enum FrameFormat
{
    Mono,
    Pages,
    Gray8,
    Pnm,
}
