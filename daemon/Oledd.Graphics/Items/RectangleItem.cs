namespace Oledd.Graphics.Items;

public sealed record RectangleItem(bool Filled) : Item
{
    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        if (Filled)
        {
            canvas.Fill(box);
        }
        else
        {
            canvas.Outline(box);
        }
    }
}
