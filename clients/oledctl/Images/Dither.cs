namespace Oledd.Control.Images;

internal enum Dither
{
    Threshold,
    Ordered,
    FloydSteinberg,
}
