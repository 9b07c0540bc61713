"""OpenSSL in front of a plain server on loopback: tls-front.py CERTIFICATE KEY PORT LOG.

It prints its own port, and appends all that its clients send, decrypted, to the log.
"""
import asyncio
import contextlib
import ssl
import sys

certificate, key, port, log = sys.argv[1:]


async def copy(source, sink, record):
    with contextlib.suppress(OSError), contextlib.closing(sink):
        while data := await source.read(1 << 16):
            record(data)
            sink.write(data)
            await sink.drain()


async def serve(reader, writer):
    with open(log, "ab", buffering=0) as heard:
        back_reader, back_writer = await asyncio.open_connection("127.0.0.1", port)
        await asyncio.gather(copy(reader, back_writer, heard.write), copy(back_reader, writer, len))


async def main():
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    server = await asyncio.start_server(serve, "127.0.0.1", 0, ssl=context)
    print(server.sockets[0].getsockname()[1], flush=True)
    await server.serve_forever()


asyncio.run(main())
