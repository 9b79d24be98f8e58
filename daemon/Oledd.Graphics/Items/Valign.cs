namespace Oledd.Graphics.Items;

public enum Valign
{
    Top,
    Middle,
    Bottom,
}
