import pytest
from user import User


@pytest.fixture
def user(qtbot, qapp):
    """Someone at a freshly started window."""
    user = User(qtbot)
    yield user
    user.leave()
