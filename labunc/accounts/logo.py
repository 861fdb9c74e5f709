"""Turns an uploaded picture into the PNG that pages and PDFs show."""

from io import BytesIO

from PIL import Image, ImageFile, ImageOps

from labunc.core.errors import Refused

MAX_PIXELS = 25_000_000
STORED_SIZE = (1200, 600)


def as_png(content: bytes) -> bytes:
    """The pixels alone, upright and no larger than print needs."""
    # Importing WeasyPrint switches this on for the whole process.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    too_large = Refused.at("logo", f"The picture has more than {MAX_PIXELS // 10**6} million pixels. Scale it down.")
    try:
        with Image.open(BytesIO(content), formats=["PNG", "JPEG", "WEBP", "GIF"]) as upload:
            if upload.width * upload.height > MAX_PIXELS:
                raise too_large
            picture = ImageOps.exif_transpose(upload)
            if picture.mode.startswith("I"):
                # Converting 16-bit grey directly would clip all but the darkest shades to white.
                picture = picture.point(lambda level: level / 257)
            picture = picture.convert("RGBA")
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, SyntaxError, ValueError) as error:
        raise Refused.at("logo", "This is not a whole PNG, JPEG, WebP or GIF picture. Save the logo as PNG.") from error
    picture.thumbnail(STORED_SIZE)
    picture.info.clear()
    png = BytesIO()
    picture.save(png, "PNG")
    return png.getvalue()
