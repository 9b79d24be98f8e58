namespace Oledd.Graphics.Items;

/// <summary>A line from corner to corner of its box, so a level one in a box one pixel high.</summary>
/// <param name="Rising">Whether it starts at the bottom left instead of the top left.</param>
public sealed record LineItem(bool Rising = false, bool Dotted = false) : Item
{
    private protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        // One pixel for each visible step along the longer side.
        bool steep = box.Height > box.Width;
        (int along, int across) = steep ? (box.Height - 1, box.Width - 1) : (box.Width - 1, box.Height - 1);
        int first = steep ? canvas.Clip.Y - box.Y : canvas.Clip.X - box.X;
        int count = steep ? canvas.Clip.Height : canvas.Clip.Width;
        for (int step = first; step < first + count; step++)
        {
            int side = along == 0 ? 0 : (2 * step * across + along) / (2 * along);
            side = Rising ? across - side : side;
            if (!Dotted || step % 2 == 0)
            {
                (int x, int y) = steep ? (side, step) : (step, side);
                canvas.Fill(new Rect(box.X + x, box.Y + y, 1, 1));
            }
        }
    }
}
