namespace Oledd.Layers.Reading;

/// <summary>Counts what one layer's items use up, and refuses the first that goes over a limit.</summary>
internal sealed class ItemBudget
{
    private const int HistoryBytes = 1200;
    private const int QrBytes = 1200;
    private const int FrameBytes = 96;

    private int _items;
    private int _characters;
    private int _bitmapBytes;
    private int _frames;
    private int _graphs;
    private int _qrCodes;

    /// <summary>The memory that the content takes.</summary>
    public long Bytes =>
        _characters * sizeof(char) + _bitmapBytes + _frames * FrameBytes + _graphs * HistoryBytes + _qrCodes * QrBytes;

    public bool IsExceeded { get; private set; }

    public void AddItem(Fields item) => Check(++_items, LayerLimits.Items, "items", item, "type");

    public void AddGraph(Fields item) => Check(++_graphs, LayerLimits.Graphs, "graphs", item, "type");

    public void AddQrCode(Fields item) => Check(++_qrCodes, LayerLimits.QrCodes, "QR codes", item, "type");

    public void AddText(Fields item, string field, int length) =>
        Check(_characters += length, LayerLimits.TotalTextLength, "characters to lay out", item, field);

    public void AddFrame(Fields frame, int bytes)
    {
        Check(++_frames, 4 * LayerLimits.AnimationFrames, "frames", frame, "data");
        Check(_bitmapBytes += bytes, LayerLimits.BitmapBytes, "bytes of bitmaps", frame, "data");
    }

    private void Check(int used, int limit, string what, Fields item, string field)
    {
        if (used > limit)
        {
            IsExceeded = true;
            throw item.OverLimit(field, $"goes over the limit of {limit} {what} in a layer");
        }
    }
}
