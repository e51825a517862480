"""Plain geometry, to check the outlines of maps against."""


def sides(region):
    return [(ring[i - 1], ring[i]) for ring in region.rings for i in range(len(ring))]


def inside(point, region):
    x, y = point
    crossings = [
        ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in sides(region)
        if (ay > y) != (by > y)
    ]
    return sum(crossing > x for crossing in crossings) % 2 == 1
