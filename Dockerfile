FROM python:3.11-slim-bookworm

# Pango and HarfBuzz for WeasyPrint, and fonts for names in any script.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-wqy-microhei tzdata \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/requirements.lock /source && rm -rf /source

RUN useradd --create-home --uid 10001 labunc && install --directory --owner labunc --mode 700 /data
USER labunc
WORKDIR /data
ENV LABUNC_DATA_DIR=/data PYTHONUNBUFFERED=1

EXPOSE 8000
ENTRYPOINT ["labunc"]
CMD ["serve", "--host", "0.0.0.0"]
