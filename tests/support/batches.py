"""IDs and other values from which the tests of the diagnosis make their batches."""

from checkdigit3 import assign
from tests.support.paper import DUNNING

STRIPPED = [word.lstrip("0") for word in DUNNING[1:61]]


IDS = assign(30)  # 107, 219, 320, 458 and so on; neither 382 nor a word of one digit thrice


SERIALS = [str(number) for number in range(1000, 9000, 99)]


WINDS = ["240"] * 16 + ["255"] * 12 + ["195"] * 10 + ["225"] * 6  # only 195 is a codeword

ISSUED = ["107", "219", "320", "458", "536", "675"]


LABELLED = [*(f"ID-{word}" for word in IDS * 2), "102", "230"]


HOSTILE = "[/][red]\x1b[2J<script>"
