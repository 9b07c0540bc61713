# python3 rtsp.py rtsp://127.0.0.1:8554/reef-green, while secchi demo runs.
import os, sys, cv2

os.environ["OPENCV_FFMPEG_CAPTURE_OPTIONS"] = "rtsp_transport;tcp"
video, detector = cv2.VideoCapture(sys.argv[1], cv2.CAP_FFMPEG), cv2.FastFeatureDetector_create()
while (frame := video.read()[1]) is not None:
    print(frame.shape, len(detector.detect(frame)), "features", flush=True)
sys.exit("no more video")
