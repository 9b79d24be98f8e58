namespace Oledd.Graphics.Items;

public enum Align
{
    Left,
    Center,
    Right,
}
