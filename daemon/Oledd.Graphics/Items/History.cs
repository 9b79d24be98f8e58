namespace Oledd.Graphics.Items;

/// <summary>The latest samples of a value, oldest first. NaN stands for a missing one.</summary>
public sealed class History
{
    public const int Capacity = 256;

    private readonly float[] _samples = new float[Capacity];
    private int _count;

    public ReadOnlySpan<float> Samples => _samples.AsSpan(Capacity - _count);

    /// <summary>The moment when the next sample is to be taken.</summary>
    public TimeSpan Due { get; private set; } = TimeSpan.MinValue;

    /// <summary>Higher for a history that was drawn more recently.</summary>
    public long LastUse { get; set; }

    public void Add(double? sample, TimeSpan nextDue)
    {
        _samples.AsSpan(1).CopyTo(_samples);
        _samples[^1] = (float)(sample ?? double.NaN);
        _count = Math.Min(_count + 1, Capacity);
        Due = nextDue;
    }
}
