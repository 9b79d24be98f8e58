namespace Oledd.Values.Kernel;

/// <summary>Bytes of memory or disk. A disk's total is more than used and free, by what is kept for root.</summary>
internal readonly record struct Usage(double Used, double Free, double Total)
{
    public double? Percent => Used + Free > 0 ? 100 * Used / (Used + Free) : null;
}
