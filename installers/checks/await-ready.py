"""Stands in for systemd: makes a notification socket, and ends when a service reports ready on it."""
import os
import socket
import sys

with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
    os.umask(0)
    listener.bind(sys.argv[1])
    listener.settimeout(180)
    while b"READY=1" not in listener.recv(4096):
        pass
