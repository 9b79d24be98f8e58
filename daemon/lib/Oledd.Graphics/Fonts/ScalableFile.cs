using System.Runtime.InteropServices;
using Oledd.Base.Native;
using Oledd.Graphics.Fonts.Native;
using Oledd.Graphics.Text;

namespace Oledd.Graphics.Fonts;

/// <summary>
/// An open TrueType, OpenType or OTB file, shared by all its sizes. FreeType's faces are not thread-safe, so each call
/// takes a lock. That is on the object itself, which also keeps the finalizer away until the call is over.
/// </summary>
internal sealed unsafe class ScalableFile
{
    public const int SmallestSize = 4, LargestSize = 100;

    /// <summary>The most that its glyphs take. In a full cache, the size that has the most makes way.</summary>
    public const int MostCachedBytes = 256 << 10;

    /// <summary>What it counts for in a user's share: the cache, and as much again for the font's tables.</summary>
    public const int Bytes = 2 * MostCachedBytes;

    private const int BytesPerEntry = 80;

    private readonly FileStream _file;
    private readonly FreeType.StreamRec* _stream;
    private readonly nint _library;
    private readonly FreeType.FaceRec* _face;
    private readonly nint _shapingFont;
    private readonly nint _shapingBuffer;
    private readonly ScalableFace?[] _faces = new ScalableFace?[LargestSize + 1];
    private readonly Dictionary<(int Size, int Index, bool Smooth), Rendering> _cache = [];
    private readonly int[] _cachedBytesBySize = new int[LargestSize + 1];
    private int _selectedSize;

    /// <param name="file">Stays open. It is read, not mapped, or overwriting it would end the process.</param>
    public ScalableFile(FileStream file)
    {
        _file = file;
        if (!FreeType.IsInstalled() || FreeType.Init(out _library) != 0)
        {
            throw new FontException("it needs the FreeType library; install libfreetype6");
        }

        _stream = (FreeType.StreamRec*)NativeMemory.AllocZeroed((nuint)sizeof(FreeType.StreamRec));
        _stream->Size = (nint)_file.Length;
        _stream->Descriptor = _file.SafeFileHandle.DangerousGetHandle();
        _stream->Read = &Read;
        var arguments = new FreeType.OpenArgs { Flags = FreeType.OpenStream, Stream = _stream };
        if (FreeType.OpenFace(_library, &arguments, 0, out _face) != 0)
        {
            throw new FontException("it is damaged, or not in the TrueType, OpenType or OTB format");
        }

        if (_face->Charmap == 0 && FreeType.SelectCharmap(_face, FreeType.SymbolEncoding) != 0)
        {
            throw new FontException("it has no glyph with a Unicode code point");
        }

        HasOutlines = (_face->Flags & FreeType.IsScalable) != 0;
        FreeType.BitmapSize[] strikes = [.. new Span<FreeType.BitmapSize>(_face->FixedSizes, _face->FixedSizeCount)];
        bool HasSize(int size) => HasOutlines || Array.Exists(strikes, strike => ToPixels(strike.YPixelsPerEm) == size);
        Sizes = [.. Enumerable.Range(SmallestSize, LargestSize - SmallestSize + 1).Where(HasSize)];
        if (Sizes is [] || !Select(Sizes[0]))
        {
            throw new FontException($"it has no size from {SmallestSize} to {LargestSize} pixels");
        }

        if (HasOutlines && HarfBuzz.IsInstalled())
        {
            (_shapingFont, _shapingBuffer) = (HarfBuzz.CreateFont(_face, destroy: 0), HarfBuzz.CreateBuffer());
            HarfBuzz.SetFlags(_shapingBuffer, HarfBuzz.RemoveDefaultIgnorables);

            // The first use reads the font's tables, which must not be left to a frame.
            Shape(At(Sizes[0]), ['a'], .., isRightToLeft: false, []);
        }
    }

    ~ScalableFile()
    {
        if (CanShape)
        {
            HarfBuzz.DestroyBuffer(_shapingBuffer);
            HarfBuzz.DestroyFont(_shapingFont);
        }

        if (_library != 0)
        {
            _ = FreeType.Done(_library);
        }

        NativeMemory.Free(_stream);
    }

    public bool HasOutlines { get; }

    /// <summary>In pixels, smallest first. A font of bitmaps has only a few.</summary>
    public int[] Sizes { get; }

    public bool CanShape => _shapingFont != 0;

    public int CachedBytes => _cachedBytesBySize.Sum();

    /// <summary>The face of the largest size that is no larger, or else of the smallest.</summary>
    public ScalableFace At(int size)
    {
        int found = Array.BinarySearch(Sizes, size);
        size = Sizes[found >= 0 ? found : Math.Max(0, ~found - 1)];
        lock (this)
        {
            if (_faces[size] is null)
            {
                Select(size);
                int ascent = Math.Clamp(ToPixels(_face->Size->Ascender), 1, GlyphBox.Largest);
                int descent = Math.Clamp(ToPixels(-_face->Size->Descender), 0, GlyphBox.Largest);
                _faces[size] = new ScalableFace(this, size, ascent, descent);
            }

            return _faces[size]!;
        }
    }

    public int IndexOf(int codePoint)
    {
        lock (this)
        {
            return FreeType.GetCharIndex(_face, codePoint);
        }
    }

    public Glyph GlyphAt(int size, int index, bool smooth)
    {
        lock (this)
        {
            if (!_cache.TryGetValue((size, index, smooth), out Rendering glyph))
            {
                Effort.Spend(Effort.ToRender);
                glyph = Render(size, index, smooth) ?? Rendering.HollowBox(size / 2, size * 2 / 3);
                while (CachedBytes + BytesPerEntry + glyph.Rows.Length > MostCachedBytes)
                {
                    Forget(Array.IndexOf(_cachedBytesBySize, _cachedBytesBySize.Max()));
                }

                _cache[(size, index, smooth)] = glyph;
                _cachedBytesBySize[size] += BytesPerEntry + glyph.Rows.Length;
            }

            return glyph.Glyph;
        }
    }

    /// <summary>Adds the glyphs for a part of a line, from left to right. It must be in one script.</summary>
    public void Shape(ScalableFace face, ReadOnlySpan<int> line, Range run, bool isRightToLeft, List<SetGlyph> glyphs)
    {
        int first = glyphs.Count;
        (int start, int length) = run.GetOffsetAndLength(line.Length);
        Effort.Spend(length * Effort.ToShape);
        lock (this)
        {
            Select(face.Size);
            HarfBuzz.Clear(_shapingBuffer);
            HarfBuzz.Add(_shapingBuffer, line, line.Length, start, length);
            HarfBuzz.SetDirection(_shapingBuffer, isRightToLeft ? HarfBuzz.RightToLeft : HarfBuzz.LeftToRight);
            HarfBuzz.GuessScript(_shapingBuffer);
            HarfBuzz.Shape(_shapingFont, _shapingBuffer, features: 0, featureCount: 0);
            HarfBuzz.GlyphInfo* infos = HarfBuzz.GlyphsIn(_shapingBuffer, out _);
            HarfBuzz.GlyphPosition* places = HarfBuzz.PositionsIn(_shapingBuffer, out int count);
            for (int at = 0; at < count; at++)
            {
                (int index, HarfBuzz.GlyphPosition place) = (infos[at].Index, places[at]);
                int kerning = ToPixels(place.XAdvance - HarfBuzz.AdvanceOf(_shapingFont, index));
                var glyph = new SetGlyph(face, index, kerning, ToPixels(place.XOffset), ToPixels(place.YOffset));
                glyphs.Add(glyph with { TakesRoom = place.XAdvance != 0 });
            }
        }

        // Hinted advances keep the gaps even. They need each glyph rendered, so others get the lock in between.
        foreach (ref SetGlyph glyph in CollectionsMarshal.AsSpan(glyphs)[first..])
        {
            int advance = glyph.TakesRoom ? glyph.Advance + face.GlyphAt(glyph.Index).Box.Advance : 0;
            glyph = glyph with { Advance = advance };
        }
    }

    private static int ToPixels(nint sixtyFourths) => (int)((sixtyFourths + 32) >> 6);

    /// <summary>FreeType seeks by reading nothing, and takes a short count for a failure.</summary>
    [UnmanagedCallersOnly]
    private static nint Read(FreeType.StreamRec* stream, nint offset, byte* buffer, nint count)
    {
        var bytes = new Span<byte>(buffer, (int)Math.Min(count, int.MaxValue));
        return count == 0 ? 0 : Math.Max(0, Libc.ReadAt((int)stream->Descriptor, bytes, bytes.Length, offset));
    }

    private void Forget(int size)
    {
        _cachedBytesBySize[size] = 0;
        foreach ((int Size, int, bool) key in _cache.Keys)
        {
            if (key.Size == size)
            {
                _cache.Remove(key);
            }
        }
    }

    private bool Select(int size)
    {
        if (size != _selectedSize)
        {
            _selectedSize = FreeType.SetPixelSizes(_face, 0, size) == 0 ? size : 0;
            if (CanShape)
            {
                HarfBuzz.FontChanged(_shapingFont);
            }
        }

        return size == _selectedSize;
    }

    /// <summary>Null if the glyph is damaged or too large.</summary>
    private Rendering? Render(int size, int index, bool smooth)
    {
        int mode = smooth ? FreeType.RenderSmooth : FreeType.RenderMono;
        int? monoAdvance = smooth ? GlyphAt(size, index, smooth: false).Box.Advance : null;
        FreeType.GlyphSlotRec* slot = _face->Glyph;

        // The size is checked before rendering, because a damaged outline can ask for a gigabyte.
        if (!Select(size)
            || FreeType.LoadGlyph(_face, index, FreeType.LoadTarget(mode)) != 0
            || Math.Max(slot->Width, slot->Height) > GlyphBox.Largest * 64
            || FreeType.RenderGlyph(slot, mode) != 0)
        {
            return null;
        }

        FreeType.BitmapRec picture = slot->Bitmap;
        int advance = monoAdvance ?? ToPixels(slot->AdvanceX);
        if (GlyphBox.Of(picture.Width, picture.Rows, slot->BitmapLeft, slot->BitmapTop, advance) is not { } box)
        {
            return null;
        }

        return picture.PixelMode switch
        {
            _ when box.ByteCount == 0 => new Rendering(box, []),
            FreeType.MonoPixels => new Rendering(box, CopyRows(picture, box.Stride)),
            FreeType.GreyPixels => new Rendering(box, CopyLevels(picture), IsSmooth: true),
            _ => null,
        };
    }

    private static byte[] CopyRows(FreeType.BitmapRec picture, int stride)
    {
        byte[] rows = new byte[stride * picture.Rows];
        for (int y = 0; y < picture.Rows; y++)
        {
            new Span<byte>(picture.Buffer + y * picture.Pitch, stride).CopyTo(rows.AsSpan(y * stride));
        }

        return rows;
    }

    private static byte[] CopyLevels(FreeType.BitmapRec picture) =>
        PixelFormat.Gray4.FromGray8(CopyRows(picture, picture.Width), picture.Width, picture.Rows).Data.ToArray();
}

internal sealed class ScalableFace(ScalableFile file, int size, int ascent, int descent) : Face(ascent, descent)
{
    public ScalableFile File => file;

    public override int Size => size;

    public override int IndexOf(int codePoint) => file.IndexOf(codePoint);

    public override Glyph GlyphAt(int index, bool smooth = false) => file.GlyphAt(size, index, smooth);
}
