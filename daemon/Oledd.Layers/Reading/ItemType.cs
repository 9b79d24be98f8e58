namespace Oledd.Layers.Reading;

internal enum ItemType
{
    Text,
    Bitmap,
    Icon,
    Bar,
    Graph,
    Line,
    Rectangle,
    Circle,
    Qr,
    Row,
    Column,
}
