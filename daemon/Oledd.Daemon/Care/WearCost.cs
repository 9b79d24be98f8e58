using Oledd.Graphics;

namespace Oledd.Daemon.Care;

/// <summary>Prices the places where a picture could stand by the wear under its pixels, times their levels.</summary>
internal sealed class WearCost(WearMap wear)
{
    // A pixel costs its wear to the 16th power. The worst pixel ends a panel's life, so the most worn must
    // outweigh the many; a plain maximum would be blind wherever the inside of a filled shape is the worst.
    private const int Squarings = 4;

    private readonly double[] _prices = new double[wear.Width * wear.Height];
    private readonly List<(short X, byte Y, byte Level)> _lit = [];

    /// <summary>Takes the picture to be placed, and the wear as it is now.</summary>
    public void Weigh(Bitmap picture)
    {
        wear.ReadHours(_prices);
        _lit.Clear();
        for (byte y = 0; y < wear.Height; y++)
        {
            for (short x = 0; x < wear.Width; x++)
            {
                ref double price = ref _prices[y * wear.Width + x];
                for (int count = 0; count < Squarings; count++)
                {
                    price *= price;
                }

                if (picture.LevelAt(x, y) is > 0 and var level)
                {
                    _lit.Add((x, y, (byte)level));
                }
            }
        }
    }

    public double At((int X, int Y) offset)
    {
        double cost = 0;
        foreach ((short x, byte y, byte level) in _lit)
        {
            // A pixel pushed off the glass is priced as the edge, or clipping would always look cheapest.
            int column = Math.Clamp(x + offset.X, 0, wear.Width - 1);
            int row = Math.Clamp(y + offset.Y, 0, wear.Height - 1);
            cost += _prices[row * wear.Width + column] * level;
        }

        return cost;
    }
}
