# python3 pipe.py dive.mp4, with secchi on the PATH. A camera's address works too.
import subprocess, sys, cv2, numpy as np

width, height, detector = 640, 360, cv2.FastFeatureDetector_create()
flags = ["--pixel-format", "bgr24", "--size", f"{width}x{height}", "--fps", "5"]
with subprocess.Popen(["secchi", "enhance", sys.argv[1], "-", *flags], stdout=subprocess.PIPE) as secchi:
    while len(data := secchi.stdout.read(width * height * 3)) == width * height * 3:
        frame = np.frombuffer(data, np.uint8).reshape(height, width, 3)
        print(frame.shape, len(detector.detect(frame)), "features", flush=True)
sys.exit(secchi.returncode)
