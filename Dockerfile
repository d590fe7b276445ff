FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 OPENBLAS_NUM_THREADS=1

WORKDIR /src
COPY requirements/runtime.txt ./
RUN pip install --require-hashes -r runtime.txt
COPY pyproject.toml README.md LICENSE ./
COPY service service
COPY workers workers
COPY migrations migrations
RUN pip install --no-deps . \
    && useradd --create-home --uid 10001 ahpcheck \
    && install -d -o ahpcheck /home/ahpcheck/.cache /home/ahpcheck/data

USER 10001
WORKDIR /home/ahpcheck
ENV AHPCHECK_DATA_DIR=/home/ahpcheck/data
EXPOSE 8000
CMD ["ahpcheck", "serve", "--host", "0.0.0.0"]
