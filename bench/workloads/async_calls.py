import asyncio


async def look_up(key):
    return {"key": key, "size": key % 13}


async def enrich(key):
    found = await look_up(key)
    return found["size"] + 1


async def main():
    total = 0
    for batch in range(400):
        sizes = await asyncio.gather(*[enrich(batch * 50 + i) for i in range(50)])
        total += sum(sizes)
    for key in range(40000):
        total += await enrich(key)
    return total


asyncio.run(main())
