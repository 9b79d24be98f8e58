using BenchmarkDotNet.Attributes;
using Oledd.Daemon.Care;
using Oledd.Graphics;
using Oledd.Graphics.Pixels;
using Oledd.Panels;
using Oledd.Testing;

namespace Oledd.Benchmarks;

/// <summary>The stages of a 128x64 frame in which every byte changes.</summary>
[MemoryDiagnoser]
public class FrameStages
{
    private readonly Bitmap[] _frames =
        [Pictures.Noise(new Random(1), 128, 64), Pictures.Noise(new Random(2), 128, 64)];
    private readonly Bitmap _target = new(128, 64);
    private readonly byte[] _pages = new byte[1024];
    private readonly byte[] _gray = Random.Shared.GetItems<byte>([0, 100, 200, 255], 128 * 64);
    private readonly CareSettings _care = new();
    private readonly WearMap _wear = new(128, 64, TimeProvider.System, PixelFormat.Mono);
    private readonly PixelShift _shift;
    private int _count;

    public FrameStages() => _shift = new PixelShift(PanelModels.Default, _wear);

    private Bitmap Next => _frames[_count++ & 1];

    [Benchmark]
    public Bitmap DitherGray() => Dithering.Ordered(_gray, 128, 64);

    [Benchmark]
    public void BlendOffset() => _target.Draw(Next, 3, 1, Blend.Xor);

    [Benchmark]
    public void Rotate180() => new Orientation(180).ToGlass(Next, _target);

    [Benchmark]
    public void Shift() => _shift.Place(Next, page: null, _target, _care, Lighting.Bright, TimeSpan.Zero);

    [Benchmark]
    public void Transpose() => PageLayout.FromBitmap(Next, _pages);

    [Benchmark]
    public void ChargeWear() => _wear.Shine(Next, 100);
}
